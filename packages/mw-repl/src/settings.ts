import type { ReplMessages } from './messages.js';

/** What `repl()` takes. */
export interface ReplSettings {
  /** Also start it when the app is run on a terminal with no arguments. */
  readonly whenEmpty?: boolean;
  /** The name of the command that starts it: `repl` by default. */
  readonly command?: string;
  /** `false` writes and reads no history file. */
  readonly history?: boolean;
  readonly messages?: Partial<ReplMessages>;
}

import type { ReplMessages } from './messages.js';

/** The settings of `repl()`. */
export interface ReplSettings {
  /** Also starts the REPL when the app is run on a terminal with no arguments. Off by default. */
  readonly whenEmpty?: boolean;
  /** The name of the command that starts it: `repl` by default. */
  readonly command?: string;
  /** Saves typed lines in a file for later sessions. On by default. With `false`, no file is read or written. */
  readonly history?: boolean;
  /** Replaces any of the English wording, such as the `prompt` and the `banner`. */
  readonly messages?: Partial<ReplMessages>;
}

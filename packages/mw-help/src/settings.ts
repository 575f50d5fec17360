import type { HelpMessages } from './messages.js';
import type { HelpModel } from './model/types.js';

export interface HelpSettings {
  /** The long flag without its dashes, or `false` for none. `'help'` by default. */
  readonly long?: string | false;
  /** The short flag without its dash, or `false` for none. By default the dialect's, unless another option wants that. */
  readonly short?: string | false;
  /** The first line of every screen. */
  readonly heading?: string;
  readonly copyright?: string;
  readonly license?: string;
  /** Text between the usage lines and the lists. A command's `meta.help.before` replaces it. */
  readonly before?: string;
  /** Text at the end. A command's `meta.help.after` replaces it. */
  readonly after?: string;
  /** What follows a usage error: how to get help (the default), the usage lines too, or the whole screen. */
  readonly onError?: 'hint' | 'usage' | 'full';
  /** Replaces the screen. `builtIn` draws a model the usual way. */
  readonly render?: (model: HelpModel, builtIn: (model: HelpModel) => Promise<string>) => string | PromiseLike<string>;
  /** Replaces the fixed wording. */
  readonly messages?: Partial<HelpMessages>;
}

/** What a command may put under `meta.help`. */
export interface HelpMeta {
  readonly before?: string;
  readonly after?: string;
  /** The heading that its parent lists it under. */
  readonly group?: string;
}

/** The mistakes in the settings. */
export function checkSettings({ onError }: HelpSettings): string[] {
  return /^(hint|usage|full)$/.test(onError ?? 'hint') ? [] : ['help(): set onError to hint, usage or full'];
}

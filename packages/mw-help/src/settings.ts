import { checkSettings } from '@conrack/core';
import type { HelpMessages } from './messages.js';
import type { HelpModel } from './model/types.js';

/** The settings of `help()`, and of `standard({ help })`. */
export interface HelpSettings {
  /** The long flag without its dashes, or `false` for none. `'help'` by default. */
  readonly long?: string | false;
  /** The short flag without its dash, or `false` for none. By default the dialect's, unless another option wants that. */
  readonly short?: string | false;
  /** The first line of every screen. */
  readonly heading?: string;
  /** A copyright line for the top of every screen, under the heading. */
  readonly copyright?: string;
  /** A licence notice for the top of every screen, under the copyright. */
  readonly license?: string;
  /** Text between the usage lines and the lists. A command's `meta.help.before` replaces it. */
  readonly before?: string;
  /** Text at the end. A command's `meta.help.after` replaces it. */
  readonly after?: string;
  /**
   * What follows a usage error: a pointer to `--help` (`'hint'`, the default), the usage lines too, or the whole
   * screen.
   */
  readonly onError?: 'hint' | 'usage' | 'full';
  /** `'full'` explains every global option in a subcommand's help. By default, many of them are only named there. */
  readonly globalOptions?: 'brief' | 'full';
  /** Returns the text of a help screen, in place of the usual one. Call `builtIn(model)` to get the usual text. */
  readonly render?: (model: HelpModel, builtIn: (model: HelpModel) => Promise<string>) => string | PromiseLike<string>;
  /** Replaces fixed wording such as "Usage:" and "Options:", for example to translate it. */
  readonly messages?: Partial<HelpMessages>;
}

/** What a command may put under `meta.help`. */
export interface HelpMeta {
  /** Text between the usage lines and the lists of this command's help. It replaces the `before` setting. */
  readonly before?: string;
  /** Text at the end of this command's help. It replaces the `after` setting. */
  readonly after?: string;
  /** The heading that its parent's help lists it under, in place of "Commands". */
  readonly group?: string;
}

const SETTINGS = {
  long: ['string', 'boolean'],
  short: ['string', 'boolean'],
  heading: 'string',
  copyright: 'string',
  license: 'string',
  before: 'string',
  after: 'string',
  onError: 'various',
  globalOptions: 'various',
  render: 'function',
  messages: 'object',
} as const;

/** The mistakes in the settings. */
export function settingMistakes(settings: HelpSettings, thorough: boolean): string[] {
  if (!/^(hint|usage|full)$/.test(settings.onError ?? 'hint')) return ['help(): set onError to hint, usage or full'];
  if (!/^(brief|full)$/.test(settings.globalOptions ?? 'brief')) return ['help(): set globalOptions to brief or full'];
  return thorough ? checkSettings('help()', settings, SETTINGS) : [];
}

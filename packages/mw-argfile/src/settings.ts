import { type CommandView, checkSettings } from '@conrack/core';
import { checkLinkSettings } from './link/check-link-settings.js';
import type { ArgfileMessages } from './messages.js';

/** What a link can reach. Anyone can write a link, so list only what is safe for a stranger to run. */
export interface LinkSettings {
  /** The part of a link before `://`: `'tool'` for `tool://greet?name=Ada`. */
  readonly scheme: string;
  /**
   * The commands that a link may run, each with the option keys it may set: `{ 'remote add': ['url'] }`. `''` is the
   * app.
   */
  readonly commands: Readonly<Record<string, readonly string[]>>;
}

/** The settings of `argfile()`. `@file` and `--save-args` need none. */
export interface ArgfileSettings {
  /** Lets a link such as `tool://greet?name=Ada` run the commands that you list. Links are off by default. */
  readonly link?: LinkSettings;
  /** Replaces the fixed wording. */
  readonly messages?: Partial<ArgfileMessages>;
}

/** The mistakes in the settings, as far as this command shows them. */
export function settingMistakes(settings: ArgfileSettings, command: CommandView, thorough: boolean): string[] {
  const inLink = settings.link ? checkLinkSettings(settings.link, command, thorough) : [];
  const problems = checkSettings('argfile()', settings, { link: 'various', messages: 'object' });
  return [...problems, ...inLink.map((problem) => `argfile(): ${problem}`)];
}

import type { CommandView } from '@conrack/core';
import { checkLinkSettings } from './link/check-link-settings.js';
import type { ArgfileMessages } from './messages.js';

/** What a link can reach. Anyone can write a link, so list only what is safe for a stranger to run. */
export interface LinkSettings {
  /** `'tool'` for `tool://greet?name=Ada`. */
  readonly scheme: string;
  /** The keys of the options that a link may set, by command: `'greet'`, `'remote add'`, or `''` for the root. */
  readonly commands: Readonly<Record<string, readonly string[]>>;
}

export interface ArgfileSettings {
  readonly link?: LinkSettings;
  /** Replaces the fixed wording. */
  readonly messages?: Partial<ArgfileMessages>;
}

/** The mistakes in the settings, as far as this command shows them. */
export function checkSettings(settings: ArgfileSettings, command: CommandView, thorough: boolean): string[] {
  const problems = Object.keys(settings)
    .filter((name) => name !== 'link' && name !== 'messages')
    .map((name) => `unknown setting '${name}'; use link, messages`);
  if (settings.link) problems.push(...checkLinkSettings(settings.link, command, thorough));
  return problems.map((problem) => `argfile(): ${problem}`);
}

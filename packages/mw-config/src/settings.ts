import { checkSettings } from '@conrack/core';
import type { ConfigMessages } from './messages.js';

/** The settings of `config()`. With none, it reads the user's own file or the one that `--config` names. */
export interface ConfigSettings {
  /**
   * Also reads the nearest `<app>.config.*` up from the working directory, for these options only and never for a
   * secret. `'width'` names that key in every command, and `'say.width'` in one.
   */
  readonly project?: readonly string[] | 'all';
  /** Adds the commands `config get`, `set`, `unset`, `list` and `path`. */
  readonly command?: boolean;
  /** Adds `--profile`, which picks an entry of the file's `profiles` section to lie over the rest. */
  readonly profiles?: boolean;
  /** Also reads the variables of these options from the nearest `.env`. They are named as in `project`, secrets too. */
  readonly dotenv?: readonly string[] | 'all';
  /** Replaces the fixed wording. */
  readonly messages?: Partial<ConfigMessages>;
}

/** The mistakes in the settings. */
export function settingMistakes(settings: ConfigSettings): string[] {
  const problems = checkSettings('config()', settings, {
    project: 'various',
    command: 'boolean',
    profiles: 'boolean',
    dotenv: 'various',
    messages: 'object',
  });
  for (const name of ['project', 'dotenv'] as const) {
    const keys = settings[name] ?? [];
    if (keys !== 'all' && !Array.isArray(keys)) problems.push(`config(): set ${name} to a list of keys, or 'all'`);
  }
  return problems;
}

import { checkSettings } from '@conrack/core';
import type { ConfigMessages } from './messages.js';

/** The settings of `config()`. With none, it reads the user's own file or the one that `--config` names. */
export interface ConfigSettings {
  /**
   * Also reads the nearest `<app>.config.*` up from the working directory, for these options only and never for a
   * secret. `'width'` names that key in every command, and `'say.width'` in one.
   */
  readonly project?: readonly string[] | 'all';
  /** Replaces the fixed wording. */
  readonly messages?: Partial<ConfigMessages>;
}

/** The mistakes in the settings. */
export function settingMistakes(settings: ConfigSettings): string[] {
  const { project = [] } = settings;
  const problems = checkSettings('config()', settings, { project: 'various', messages: 'object' });
  if (project !== 'all' && !Array.isArray(project)) problems.push("config(): set project to a list of keys, or 'all'");
  return problems;
}

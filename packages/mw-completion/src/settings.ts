import { checkSettings } from '@conrack/core';

/** The fixed wording. Input reaches these functions already quoted and escaped. */
export interface CompletionMessages {
  /** What help says of the command. */
  readonly command: string;
  /** What help says of its operand. */
  readonly shell: string;
  unknownShell(facts: { shell: string; shells: readonly string[] }): string;
  /** A script was asked for with `--json` or `--format`. */
  notData?(facts: { format: string }): string;
  /** An option's `complete` function did not answer in time. */
  tooSlow(facts: { option: string; timeout: number }): string;
}

/** The settings of `completion()`. */
export interface CompletionSettings {
  /** The name of the command that prints a script: `'completion'` by default. */
  readonly command?: string;
  /** How long an option's `complete` function may take, in milliseconds: 5000 by default. */
  readonly timeout?: number;
  /** Replaces the fixed wording. */
  readonly messages?: Partial<CompletionMessages>;
}

/** The mistakes in the settings. */
export function settingMistakes(settings: CompletionSettings): string[] {
  const { timeout } = settings;
  const problems = checkSettings('completion()', settings, {
    command: 'string',
    timeout: 'various',
    messages: 'object',
  });
  if (timeout !== undefined && !(timeout > 0)) problems.push('completion(): set timeout to milliseconds above 0');
  return problems;
}

import { checkSettings, type OptionDeclaration } from '@conrack/core';

/** How one of the two flags is spelt and described. */
export type Flag = Pick<OptionDeclaration, 'long' | 'env' | 'description' | 'group' | 'hidden'> & {
  readonly short?: string | false;
};

/** What `log()` takes. */
export interface LogSettings {
  /** Renames or describes `--verbose`: `{ short: false }` leaves `-v` to the version flag. */
  readonly verbose?: Flag;
  /** Renames or describes `--quiet`. */
  readonly quiet?: Flag;
  /** Replaces the words before a line of each level. */
  readonly messages?: { readonly debug?: string; readonly warn?: string; readonly error?: string };
}

export const settingMistakes = (settings: LogSettings): string[] =>
  checkSettings('log()', settings, { verbose: 'object', quiet: 'object', messages: 'object' });

import type { CommandView, OptionDeclaration } from '@conrack/core';
import type { FormatSource } from './formats/format.js';
import type { OutputMessages } from './messages.js';

/** How one of the two flags is spelt and described. */
type Flag = Pick<OptionDeclaration, 'long' | 'short' | 'aliases' | 'env' | 'description' | 'group' | 'hidden'>;

/** What `output()` takes. */
export interface OutputSettings {
  /** The format to use when the user names none. `'table'` by default. */
  readonly default?: string;
  /** Renames or describes the `--format` flag: `{ long: 'output', short: 'o' }` makes it `--output` and `-o`. */
  readonly format?: Flag;
  /** Renames or describes the `--fields` flag: `{ long: 'columns' }` makes it `--columns`. */
  readonly fields?: Flag;
  /** Your own formats, each under the name that `--format` takes. A function loads one on first use. */
  readonly formats?: Readonly<Record<string, FormatSource>>;
  /** Replaces the wording of errors and warnings. */
  readonly messages?: Partial<OutputMessages>;
}

/** What a command may say under `meta.output`. */
interface OutputMeta {
  /** Its text is all that a person sees, even where it prints none. */
  readonly ownText?: boolean;
  /** It is a bare command that gives the flags to the requests that it dispatches, as a REPL does. */
  readonly passesOn?: boolean;
}

export const metaOf = ({ meta }: CommandView): OutputMeta => meta?.output ?? {};

const SETTING_NAMES = ['default', 'format', 'fields', 'formats', 'messages'];

/** The mistakes in the settings of an app that has formats of these names. */
export function checkSettings(settings: OutputSettings, formatNames: readonly string[]): string[] {
  const problems = Object.keys(settings)
    .filter((name) => !SETTING_NAMES.includes(name))
    .map((name) => `output(): unknown setting '${name}'; use ${SETTING_NAMES.join(', ')}`);
  for (const name of ['format', 'fields'] as const) {
    if (typeof (settings[name] ?? {}) === 'object') continue;
    problems.push(`output(): '${name}' changes that flag, as in { short: 'f' }; the usual format is set by 'default'`);
  }
  if (!formatNames.includes(settings.default ?? 'table')) {
    problems.push(`output(): no format is named '${settings.default}'; for 'default', use ${formatNames.join(', ')}`);
  }
  if (settings.formats?.table) problems.push("output(): 'table' cannot be replaced; give the format another name");
  return problems;
}

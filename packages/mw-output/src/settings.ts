import type { CommandView, OptionDeclaration } from '@conrack/core';
import type { FormatSource } from './formats/format.js';
import type { OutputMessages } from './messages.js';

/** How one of the two flags is spelt and described. */
type Flag = Pick<OptionDeclaration, 'long' | 'short' | 'aliases' | 'env' | 'description' | 'group' | 'hidden'>;

/** What `output()` takes. */
export interface OutputSettings {
  /** The format where none is asked for. `'table'` by default. */
  readonly default?: string;
  /** Changes to `--format`, such as `{ long: 'output', short: 'o' }`. */
  readonly format?: Flag;
  /** Changes to `--fields`. */
  readonly fields?: Flag;
  /** Further formats, by name. */
  readonly formats?: Readonly<Record<string, FormatSource>>;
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

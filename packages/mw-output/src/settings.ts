import {
  type CliRequest,
  type Command,
  type CommandView,
  checkSettings,
  type OptionDeclaration,
  type Terminal,
} from '@conrack/core';
import type { FormatSource } from './formats/format.js';
import { english, type OutputMessages } from './messages.js';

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
}

export const metaOf = ({ meta }: CommandView): OutputMeta => meta?.output ?? {};

/** The mistakes in the settings of an app that has formats of these names. */
export function settingMistakes(settings: OutputSettings, formatNames: readonly string[]): string[] {
  const problems = checkSettings('output()', settings, {
    default: 'string',
    format: 'various',
    fields: 'various',
    formats: 'object',
    messages: 'object',
  });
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

/** How the data of one request is to be shown, whatever the format. */
export interface View {
  /** The fields that were asked for, if any. */
  readonly fields: readonly string[];
  readonly returns: Command['returns'];
  readonly terminal: Terminal;
  readonly messages: Required<OutputMessages>;
  /** `--fields`, as this app spells it. */
  readonly fieldsFlag: string;
  /** What starts a line on stderr. */
  readonly prefix: string;
  /** Prints exactly this text on stderr. */
  readonly notify: (text: string) => void;
}

export function viewOf(request: CliRequest, settings: OutputSettings, fields: readonly string[]): View {
  const { app, command, terminal, host } = request;
  const option = command.declared.find(({ owner, key }) => owner?.name === 'output' && key === 'fields');
  return {
    fields,
    returns: command.returns,
    terminal,
    messages: { ...english, ...settings.messages },
    fieldsFlag: (option && command.services.syntax?.spell(command, option).label) ?? '--fields',
    prefix: `${app.name}: `,
    notify: host.notify,
  };
}

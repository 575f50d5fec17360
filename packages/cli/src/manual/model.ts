import type { Rule } from '@conrack/core';

/** A declared value. Dates, bigints, infinities and objects with a text of their own are strings. */
export type ManualValue =
  string | number | boolean | null | readonly ManualValue[] | { readonly [key: string]: ManualValue };

/** An option or operand, spelled in the app's dialect. */
export interface ManualOption {
  readonly key: string;
  /** The middleware that declares it, unless the command does. */
  readonly middleware?: string;
  /** The parent command has it too, spelled the same. */
  readonly inherited: boolean;
  /** It holds for the subcommands too. */
  readonly global?: true;
  /** What a message calls it: `--out`, `<path>`, or its variable. */
  readonly label: string;
  readonly longs: readonly string[];
  readonly shorts: readonly string[];
  /** The flag that turns a switch or a `negatable` option off. */
  readonly negation?: string;
  /** What follows the flag, such as ` <file>`. Empty for a switch. */
  readonly placeholder: string;
  readonly positional: boolean;
  readonly variable?: string;
  /** `'custom'` is a function or a schema. */
  readonly type:
    | 'string'
    | 'boolean'
    | 'number'
    | 'integer'
    | 'bigint'
    | 'date'
    | 'count'
    | 'path'
    | 'file'
    | 'directory'
    | 'custom';
  readonly required: boolean;
  readonly multiple: boolean;
  readonly dictionary: boolean;
  readonly greedy: boolean;
  readonly rest: boolean;
  /** The next word is its value, though the flag may stand alone. */
  readonly detached?: true;
  readonly negatable?: true;
  /** It takes the words after `--`. */
  readonly afterDashes?: true;
  /** A secret has no `default`, `implied` or `choices`. */
  readonly secret: boolean;
  readonly description?: string;
  readonly group?: string;
  readonly default?: ManualValue;
  readonly implied?: ManualValue;
  readonly choices?: readonly ManualValue[];
  readonly min?: ManualValue;
  readonly max?: ManualValue;
  readonly minCount?: number;
  readonly maxCount?: number;
  readonly separator?: string;
  readonly conflicts: readonly string[];
  readonly requires: readonly string[];
  readonly from?: readonly string[];
  readonly deprecated?: true | string;
}

export interface ManualCommand {
  /** The names that lead to it. Empty for the app itself. */
  readonly path: readonly string[];
  /** The words that help shows for it, where a separator makes them differ from `path`. */
  readonly words?: readonly string[];
  readonly aliases: readonly string[];
  readonly description?: string;
  /** It runs when its parent is given no command. */
  readonly default: boolean;
  readonly deprecated?: true | string;
  /** It is only a text to read. */
  readonly topic?: true;
  /** After its first operand, every word is an operand. */
  readonly passThrough?: true;
  /** Unknown flags are operands. */
  readonly allowUnknown?: true;
  /** The JSON Schema of its data. Absent too where its schema library cannot give one. */
  readonly returns?: Readonly<Record<string, unknown>>;
  readonly usage: readonly { readonly line: string; readonly description?: string }[];
  /** The names of its subcommands, in the order of help. */
  readonly commands: readonly string[];
  readonly options: readonly ManualOption[];
  readonly rules: readonly Rule[];
  readonly examples: readonly { readonly command: string; readonly description?: string }[];
  /** The texts of its `meta.help`. */
  readonly before?: string;
  readonly after?: string;
}

/** What `conrack docs --format json` prints. Hidden commands and options are left out. */
export interface Manual {
  /** Rises when a field is removed or changes its meaning. Fields may be added without that. */
  readonly schemaVersion: 1;
  readonly name: string;
  readonly version?: string;
  /** The app first, and each command before its subcommands. */
  readonly commands: readonly ManualCommand[];
}

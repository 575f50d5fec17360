import type { Rule } from '@conrack/core';

/** A declared value. Dates, bigints, infinities and objects with a text of their own are strings. */
export type ManualValue =
  string | number | boolean | null | readonly ManualValue[] | { readonly [key: string]: ManualValue };

/** An option or operand, spelled in the app's dialect. */
export interface ManualOption {
  /** Its name in `request.options` and in a config file. */
  readonly key: string;
  /** The middleware that declares it, unless the command does. */
  readonly middleware?: string;
  /** The parent command has it too, spelled the same. */
  readonly inherited: boolean;
  /** It holds for the subcommands too. */
  readonly global?: true;
  /** What a message calls it: `--out`, `<path>`, or its variable. */
  readonly label: string;
  /** Its long flags with their prefixes, the main one first. */
  readonly longs: readonly string[];
  /** Its one-letter flags with their prefixes. */
  readonly shorts: readonly string[];
  /** The flag that turns a switch or a `negatable` option off. */
  readonly negation?: string;
  /** What follows the flag, such as ` <file>`. Empty for a switch. */
  readonly placeholder: string;
  /** It is typed as a plain word, with no flag. */
  readonly positional: boolean;
  /** The environment variable that sets it. */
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
  /** A run fails without it. */
  readonly required: boolean;
  /** Its value is a list. */
  readonly multiple: boolean;
  /** Its value is a map, typed as `key=value`. */
  readonly dictionary: boolean;
  /** One flag takes all the words up to the next flag. */
  readonly greedy: boolean;
  /** It takes all the remaining words, flags too. */
  readonly rest: boolean;
  /** The next word is its value, though the flag may stand alone. */
  readonly detached?: true;
  /** It takes a value, and `--no-x` gives it `false`. */
  readonly negatable?: true;
  /** It takes the words after `--`. */
  readonly afterDashes?: true;
  /** A secret has no `default`, `implied` or `choices`. */
  readonly secret: boolean;
  /** What help says of it. */
  readonly description?: string;
  /** The heading that help lists it under. */
  readonly group?: string;
  /** Its value when nothing sets it. */
  readonly default?: ManualValue;
  /** Words that stand for the default. */
  readonly defaultText?: string;
  /** Its value when the flag stands alone. */
  readonly implied?: ManualValue;
  /** The only values that it accepts. */
  readonly choices?: readonly ManualValue[];
  /** The lowest value that it accepts. */
  readonly min?: ManualValue;
  /** The highest value that it accepts. */
  readonly max?: ManualValue;
  /** The fewest values that its list may have. */
  readonly minCount?: number;
  /** The most values that its list may have. */
  readonly maxCount?: number;
  /** What splits one word into several values. */
  readonly separator?: string;
  /** The keys of the options that cannot be given with it. */
  readonly conflicts: readonly string[];
  /** The keys of the options that must be given with it. */
  readonly requires: readonly string[];
  /** The only kinds of source that may set it, such as `env`. */
  readonly from?: readonly string[];
  /** Using it prints a warning, with this advice if it is text. */
  readonly deprecated?: true | string;
}

/** The app itself, or one of its commands. */
export interface ManualCommand {
  /** The names that lead to it. Empty for the app itself. */
  readonly path: readonly string[];
  /** The words that help shows for it, where a separator makes them differ from `path`. */
  readonly words?: readonly string[];
  /** Its other names. */
  readonly aliases: readonly string[];
  /** What help says of it. */
  readonly description?: string;
  /** It runs when its parent is given no command. */
  readonly default: boolean;
  /** Running it prints a warning, with this advice if it is text. */
  readonly deprecated?: true | string;
  /** It is only a text to read. */
  readonly topic?: true;
  /** After its first operand, every word is an operand. */
  readonly passThrough?: true;
  /** Unknown flags are operands. */
  readonly allowUnknown?: true;
  /** The JSON Schema of its data. Absent too where its schema library cannot give one. */
  readonly returns?: Readonly<Record<string, unknown>>;
  /** Each form in which it can be typed. */
  readonly usage: readonly { readonly line: string; readonly description?: string }[];
  /** The names of its subcommands, in the order of help. */
  readonly commands: readonly string[];
  /** All that hold for it: its own, and then the shared ones. */
  readonly options: readonly ManualOption[];
  /** Its rules about groups of options, as they were declared. */
  readonly rules: readonly Rule[];
  /** Command lines that show its use. */
  readonly examples: readonly { readonly command: string; readonly description?: string }[];
  /** The text that `meta.help` puts at the start of its help. */
  readonly before?: string;
  /** The text that `meta.help` puts at the end of its help. */
  readonly after?: string;
}

/** What `conrack docs --format json` prints. Hidden commands and options are left out. */
export interface Manual {
  /** Rises when a field is removed or changes its meaning. Fields may be added without that. */
  readonly schemaVersion: 1;
  /** The app's name. */
  readonly name: string;
  /** The app's version. */
  readonly version?: string;
  /** The app first, and each command before its subcommands. */
  readonly commands: readonly ManualCommand[];
}

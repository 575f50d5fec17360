import type { FormatFlag } from './data.js';
import type { CommandView, Middleware } from './declarations.js';
import type { CliRequest } from './request.js';
import type { Awaitable, Reply } from './response.js';

/** Notes for other packages, each under the package's name, such as `{ help: { group: 'Admin' } }`. */
export type Meta = Readonly<Record<string, unknown>>;

/** The part of the Standard Schema interface (zod, valibot, ArkType and others) that a parser needs. */
export interface Schema<Output = unknown> {
  /** The property that every Standard Schema library puts on its schemas. */
  readonly '~standard': {
    readonly validate: (
      value: unknown,
    ) => Awaitable<
      | { readonly value: Output; readonly issues?: undefined }
      | { readonly issues: readonly { readonly message: string }[] }
    >;
    readonly types?: { readonly output: Output } | undefined;
  };
}

/** The value that a handler gets for each name that an option's `type` may have. */
export interface NamedTypes {
  /** Any text, as typed. This is the default type. */
  string: string;
  /** A switch: `true` when its flag is given, and `false` when it is absent or turned off. */
  boolean: boolean;
  /** A number such as `1.5`, `2e3` or `0xff`. One that would be rounded is refused. */
  number: number;
  /** A whole number within JavaScript's safe range. `010` is ten. */
  integer: number;
  /** A whole number of any size. */
  bigint: bigint;
  /** `YYYY-MM-DD`, which is midnight UTC, or a date with a time, which is local unless it has an offset. */
  date: Date;
  /** How many times the flag is given: `-vvv` is 3, and no flag is 0. */
  count: number;
  /** An absolute path that need not exist, or `-`. */
  path: string;
  /** The absolute path of a file or pipe that exists, or `-`. */
  file: string;
  /** The absolute path of a directory that exists. */
  directory: string;
}

/** A function for an option's `type` that can also write its values, as `duration` does. */
export interface TextType<Value> {
  /** Gives the value of a text, and throws to refuse it. */
  (text: string): Value;
  /** The text that gives this value. Help and messages show it in the value's place. */
  readonly write: (value: Value) => string;
  /** What help calls a value, unless the option has a `valueName`. */
  readonly valueName?: string | undefined;
  /** What it takes, in a sentence for a caller that sees no help, such as an MCP client. */
  readonly description?: string | undefined;
}

/** One suggestion for Tab completion: its text, or its text with a description. */
export type Candidate = string | { readonly value: string; readonly description?: string };

/** What an option's `complete` function is told about the line that is being typed. */
export interface CompleteContext extends Pick<CliRequest, 'app' | 'options' | 'cwd' | 'env' | 'signal'> {
  /** The part of the value typed so far. */
  readonly word: string;
  /** The command that the words typed so far name. */
  readonly command?: CliRequest['command'] | undefined;
  /** Gives what Tab would offer for `word` as the value of an option of any command. */
  readonly valuesOf?: ((command: CommandView, option: DeclaredOption) => Promise<readonly Candidate[]>) | undefined;
}

/** It is a method, so that a function may say which options it expects, as `CompleteContext & { options: Mine }`. */
interface Completer {
  complete(context: CompleteContext): Awaitable<readonly Candidate[]>;
}

/** Describes one option: how it is typed, what values it takes, and what help says of it. */
export interface OptionDeclaration {
  /**
   * How the text becomes a value: a type name, a schema, or a function that throws to refuse. `'string'` by default.
   */
  readonly type?: keyof NamedTypes | ((text: string) => unknown) | Schema;
  /** A one-character flag, without its dash: `'p'` gives `-p`. */
  readonly short?: string;
  /** Set `false` so that neither its `role` nor the parser's `autoShort` setting gives it a short flag. */
  readonly autoShort?: boolean;
  /** The long flag, without dashes. The key in kebab-case by default. `false` leaves only the short flag. */
  readonly long?: string | false;
  /** More flags for the same option, without dashes. An alias of one character is a short flag. */
  readonly aliases?: readonly string[];
  /** Takes its value from a word with no flag, as in `cat FILE`. Positionals are filled in the order declared. */
  readonly positional?: boolean;
  /** With `multiple`: once it has its first word, it takes all the rest of the line, flags included. */
  readonly rest?: boolean;
  /** With `positional` and `multiple`: takes the words after `--`. Other positionals get only the words before it. */
  readonly afterDashes?: boolean;
  /** Shares a command's option with its subcommands. The flag may come before or after their names. */
  readonly global?: boolean;
  /** Makes it a usage error when no source gives a value. Options are optional by default. */
  readonly required?: boolean;
  /**
   * The value when no source gives one. It is not converted, except that a path is made absolute. `null` on a boolean
   * tells an absent switch from one that is turned off.
   */
  readonly default?: unknown;
  /** Collects an array: `--tag a --tag b` gives `['a', 'b']`. It is `[]` when absent. */
  readonly multiple?: boolean;
  /** Splits each value of a list or dictionary: with `','`, `--tag a,b` gives `['a', 'b']`. */
  readonly separator?: string;
  /** Lets a list or dictionary take every word up to the next flag, as in `--files a b c`. */
  readonly greedy?: boolean;
  /** Collects an object: `-D a=1 -D b=2` gives `{ a: '1', b: '2' }`. `type` applies to the values. */
  readonly dictionary?: boolean;
  /** The only values that are accepted. Help lists them, and Tab completes them. */
  readonly choices?: readonly unknown[];
  /** The smallest number or earliest date that is accepted. For a date it may be ISO 8601 text. */
  readonly min?: number | bigint | Date | string;
  /** The largest number or latest date that is accepted. For a date it may be ISO 8601 text. */
  readonly max?: number | bigint | Date | string;
  /** The fewest values that a list accepts. A list with none is still allowed, unless it is `required`. */
  readonly minCount?: number;
  /** The most values that a list accepts. There is no limit by default. */
  readonly maxCount?: number;
  /** The value when the flag is given alone, as in `--log`. Another value must be attached, as in `--log=quiet`. */
  readonly implied?: unknown;
  /** With `implied`: also accepts `--log quiet`. The next word is the value unless it looks like a flag. */
  readonly detached?: boolean;
  /** Adds a flag such as `--no-cache`, which gives `false`. Switches have one by default, and other options do not. */
  readonly negatable?: boolean;
  /** On a switch with `default: true`: keeps only the flag that turns it off. Its short flag turns it off too. */
  readonly offOnly?: boolean;
  /** Takes the next word as the value even when it looks like a flag, as in `--pattern --force`. */
  readonly hyphenValues?: boolean;
  /** The keys of options that may not be given together with this one. Defaults do not count. */
  readonly conflicts?: readonly string[];
  /** The keys of options that must have a value when this one is given. A default is enough. */
  readonly requires?: readonly string[];
  /**
   * A handler that runs in place of the command, as for `--license`. The words after the flag are in `request.args`.
   */
  readonly cancels?: (request: CliRequest) => Awaitable<Reply>;
  /** The kinds of source that may set it, such as `'args'`, `'env'` and `'config'`. All by default. */
  readonly from?: readonly string[];
  /** The environment variable that sets it when no flag does. An empty variable counts as unset. */
  readonly env?: string;
  /** Keeps its value out of errors, help, `sources`, saved arguments and history. */
  readonly secret?: boolean;
  /** Prints a warning on stderr when it is used. Give a string to add advice, such as `'use --out'`. */
  readonly deprecated?: boolean | string;
  /** Leaves it out of help and completion. It still works when it is typed in full. */
  readonly hidden?: boolean;
  /** The text beside it in help. */
  readonly description?: string;
  /** What help calls the value: `'url'` gives `--proxy <url>`. A flag shows the name of its type by default. */
  readonly valueName?: string;
  /** The heading that help lists it under, in place of "Options". */
  readonly group?: string;
  /** What Tab offers for the value: file names, directory names, or what a function returns. */
  readonly complete?: 'file' | 'directory' | Completer['complete'];
  /**
   * Marks a switch that asks for help or the version. It gets the dialect's usual short flag unless another option
   * wants that, is set by arguments alone, and stays out of `request.options`.
   */
  readonly role?: 'help' | 'version';
  /** Notes for other packages, each under the package's name. The parser ignores them. */
  readonly meta?: Meta;
}

/**
 * An `OptionDeclaration` that may work its default out. Later releases add fields here, and none there, so that a parser
 * which lists every key of `OptionDeclaration` still compiles.
 */
export interface OptionFields extends OptionDeclaration {
  /** Works the default out, only when no source gives a value. If it gives `undefined`, the option is missing. */
  readonly defaultFrom?: (request: CliRequest) => unknown;
  /** What help shows in place of the default, such as `'the current branch'`. */
  readonly defaultText?: string;
}

/** A command's or middleware's `options`. Each key names a value in `request.options`. */
export type OptionSpecs = Readonly<Record<string, OptionFields>>;

/**
 * A declaration whose `long` is text and whose `type` is no path. `declared` is typed with it, so that a middleware that
 * knows only those forms compiles. To handle the others, read a `spec` as an `OptionDeclaration`.
 */
export interface OptionSpec extends OptionFields {
  /** How the text becomes a value. At run time it may also be `'path'`, `'file'` or `'directory'`. */
  readonly type?: Exclude<OptionDeclaration['type'], 'path' | 'file' | 'directory'>;
  /** The long flag, without dashes. At run time it may also be `false`, for an option with only a short flag. */
  readonly long?: string;
}

/** An entry of a command's `rules`: which options may or must be given together, by key. */
export type Rule =
  | { readonly atMostOne: readonly string[] }
  | { readonly atLeastOne: readonly string[] }
  | { readonly exactlyOne: readonly string[] }
  | { readonly allOrNone: readonly string[] }
  | { readonly exclusiveSets: readonly (readonly string[])[] };

/** One way to call a command, under its `usages`. The name of the first that fits the line is `request.usage`. */
export interface Usage {
  /** The keys of the options that must be given in this form. */
  readonly required?: readonly string[];
  /** The keys of the options that may also be given. Typing any other of the command's own rules this form out. */
  readonly allowed?: readonly string[];
  /** What help says about this form. */
  readonly description?: string;
}

/** An option that a command accepts: its own, one that a command above it shares, or that of a middleware. */
export interface DeclaredOption {
  /** Its name in input layers: the key, or `middleware:key` where a nearer declaration has that key. */
  readonly id: string;
  /** The key that it was declared under, which names its value in `request.options`. */
  readonly key: string;
  /** The declaration, as its author wrote it. */
  readonly spec: OptionSpec;
  /** The middleware that declares it, or `undefined` if a command does. */
  readonly owner: Middleware | undefined;
  /** The command above this one that declares it, if one does. */
  readonly inheritedFrom?: CommandView | undefined;
  /** Whether subcommands accept it too. They accept every option of a middleware. */
  readonly global?: boolean | undefined;
  /** Whether this command needs a value. A bare command needs none for a shared option or a skipped middleware's. */
  readonly required: boolean;
  /** Whether the command is bare, and has no use for it. A wrong value should then not stop the command. */
  readonly unused?: boolean | undefined;
  /** Whether it answers in place of the command, as one with a `role` or `cancels` does. It is no setting. */
  readonly answers?: boolean | undefined;
  /** The kinds of source that may set it, or undefined if all may. */
  readonly from?: readonly string[] | undefined;
  /** Whether the command's `program` reads it from the line, and reports mistakes in it. */
  readonly ofProgram?: boolean | undefined;
  /** For an option of a formatter: how that one is asked for a format. */
  readonly format?: FormatFlag | undefined;
}

/** One value before conversion. `true` is a flag that stood alone, and `false` one that was turned off. */
export type RawItem = string | number | bigint | boolean | Date;

/** An option's value before conversion: one item, a list, or a dictionary. */
export type RawValue = RawItem | readonly RawItem[] | Readonly<Record<string, RawItem>>;

/**
 * The unconverted values from one source, such as the arguments or a config file. `request.inputs` lists these
 * layers.
 */
export interface Input {
  /** `'args'`, `'env'`, `'config'`, `'prompt'`, or another package's word. */
  readonly kind: string;
  /** What a message calls the source: a variable, a file. */
  readonly origin: string;
  /** The folder that its relative paths start from, such as a config file's. `request.cwd` by default. */
  readonly cwd?: string | undefined;
  /** The values before conversion, each under the `id` of its `DeclaredOption`. */
  readonly values: Readonly<Record<string, RawValue | undefined>>;
  /**
   * Where each value stood, by option `id`: the flag as typed or `file:line`, and each item's index in the arguments.
   */
  readonly places?: Readonly<
    Record<string, { readonly origin?: string; readonly positions?: readonly number[] } | undefined>
  >;
  /**
   * It is a source of its own, as a file is. Where its value conflicts with one from an earlier layer, it gives way,
   * even if the two are of one kind.
   */
  readonly separate?: boolean | undefined;
}

/** Where an option's value came from. */
export interface Source {
  /** `'args'`, `'env'`, `'config'`, `'prompt'`, `'default'`, or a kind that another package adds. */
  readonly kind: string;
  /** The flag, the variable or the `file:line` that gave the value. */
  readonly origin?: string;
  /** The value before conversion. Absent for a default and for a secret. */
  readonly raw?: RawValue;
}

/** Converted values and their sources, by key. */
export interface BoundOptions {
  /** Each option's converted value, by key. */
  readonly options: Readonly<Record<string, unknown>>;
  /** Where each value came from, by key. */
  readonly sources: Readonly<Record<string, Source>>;
}

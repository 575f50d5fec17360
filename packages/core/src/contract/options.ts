import type { CommandView, Middleware } from './declarations.js';
import type { CliRequest } from './request.js';
import type { Awaitable, Reply } from './response.js';

/** Annotations of other packages, each under its own name. */
export type Meta = Readonly<Record<string, unknown>>;

/** The part of the Standard Schema interface (zod, valibot, ArkType and others) that a parser needs. */
export interface Schema<Output = unknown> {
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

/** The value that each named type gives. */
export interface NamedTypes {
  string: string;
  boolean: boolean;
  number: number;
  integer: number;
  bigint: bigint;
  date: Date;
  count: number;
  /** An absolute path, or `-`. */
  path: string;
  /** The absolute path of a file or pipe that exists, or `-`. */
  file: string;
  /** The absolute path of a directory that exists. */
  directory: string;
}

/** One suggestion for a word that is being typed. */
export type Candidate = string | { readonly value: string; readonly description?: string };

/** What an option's `complete` function knows. */
export interface CompleteContext extends Pick<CliRequest, 'app' | 'options' | 'cwd' | 'env' | 'signal'> {
  /** The part of the value typed so far. */
  readonly word: string;
  /** The command that the line has come to. */
  readonly command?: CliRequest['command'] | undefined;
}

/** The declaration of one option. */
export interface OptionDeclaration {
  /** `'string'` by default. A function gets the text, and throws to refuse it. */
  readonly type?: keyof NamedTypes | ((text: string) => unknown) | Schema;
  /** A one-character flag, without its dash. */
  readonly short?: string;
  /** `false`: it gets no short flag that it does not declare, neither by its `role` nor by the parser's `autoShort`. */
  readonly autoShort?: boolean;
  /** The long flag, without dashes, where it is not the key's kebab-case. `false` for only a short flag. */
  readonly long?: string | false;
  /** Further spellings, without dashes. One of a single character is a short flag. */
  readonly aliases?: readonly string[];
  /** Filled by position, in declared order. */
  readonly positional?: boolean;
  /** With `multiple`: takes every word from its first on, flags too. */
  readonly rest?: boolean;
  /** With `positional` and `multiple`: takes the words after `--`, and leaves the other positionals those before. */
  readonly afterDashes?: boolean;
  /** On a command's option: it also holds for the subcommands, before or after their words. */
  readonly global?: boolean;
  readonly required?: boolean;
  /**
   * The value when no source gives one. It is not converted, except that a path is made absolute. `null` on a boolean
   * tells an absent switch from one that is turned off.
   */
  readonly default?: unknown;
  /** A list, by repetition. */
  readonly multiple?: boolean;
  /** Also splits each value of a list or dictionary at this text. */
  readonly separator?: string;
  /** Also fills a list or dictionary from the words that follow the flag. */
  readonly greedy?: boolean;
  /** Repeated `key=value`. */
  readonly dictionary?: boolean;
  readonly choices?: readonly unknown[];
  /** The least value. For a date it may be ISO 8601 text. */
  readonly min?: number | bigint | Date | string;
  readonly max?: number | bigint | Date | string;
  /** The least number of values, once any is given. */
  readonly minCount?: number;
  readonly maxCount?: number;
  /** The value when the flag stands alone. Another value must then be attached, unless it is `detached`. */
  readonly implied?: unknown;
  /** With `implied`: the next word is its value, unless that looks like a flag. */
  readonly detached?: boolean;
  /** It takes a value and can also be turned off, as by `--no-cache`. `false` leaves a switch without such a flag. */
  readonly negatable?: boolean;
  /** A switch that has only the flag that turns it off, such as `--no-color`. Its short flag turns it off too. */
  readonly offOnly?: boolean;
  /** The next word is the value even when it looks like a flag. */
  readonly hyphenValues?: boolean;
  /** Keys of options that may not be given with this one. */
  readonly conflicts?: readonly string[];
  /** Keys of options that must be given with this one. */
  readonly requires?: readonly string[];
  /** Answers in place of the command. Parsing stops at the flag, and `request.args` holds the remaining words. */
  readonly cancels?: (request: CliRequest) => Awaitable<Reply>;
  /** The kinds of source that may set it, such as `'args'`, `'env'` and `'config'`. All by default. */
  readonly from?: readonly string[];
  /** The environment variable that sets it. */
  readonly env?: string;
  /** Its value is never shown, saved or logged. */
  readonly secret?: boolean;
  /** Using it prints a warning, with this text if it is one. */
  readonly deprecated?: boolean | string;
  readonly hidden?: boolean;
  readonly description?: string;
  /** What help calls the value. */
  readonly valueName?: string;
  /** The heading that help lists it under. */
  readonly group?: string;
  /** Where Tab completion finds values. */
  readonly complete?: 'file' | 'directory' | ((context: CompleteContext) => Awaitable<readonly Candidate[]>);
  /**
   * Marks a switch that asks for help or the version. It gets the dialect's usual short flag unless another option
   * wants that, is set by arguments alone, and stays out of `request.options`.
   */
  readonly role?: 'help' | 'version';
  readonly meta?: Meta;
}

/** Option declarations by key. */
export type OptionSpecs = Readonly<Record<string, OptionDeclaration>>;

/**
 * A declaration whose `long` is text and whose `type` is no path. `declared` is typed with it, so that a middleware that
 * knows only those forms compiles. To handle the others, read a `spec` as an `OptionDeclaration`.
 */
export interface OptionSpec extends OptionDeclaration {
  readonly type?: Exclude<OptionDeclaration['type'], 'path' | 'file' | 'directory'>;
  readonly long?: string;
}

/** A condition on which options are given together. */
export type Rule =
  | { readonly atMostOne: readonly string[] }
  | { readonly atLeastOne: readonly string[] }
  | { readonly exactlyOne: readonly string[] }
  | { readonly allOrNone: readonly string[] }
  | { readonly exclusiveSets: readonly (readonly string[])[] };

/** One form of a command: the keys it needs, and the others it takes. */
export interface Usage {
  readonly required?: readonly string[];
  readonly allowed?: readonly string[];
  readonly description?: string;
}

/** An option that holds for a command: its own, one that a command above it shares, or that of a middleware. */
export interface DeclaredOption {
  /** Its name in input layers: the key, or `middleware:key` where a nearer declaration has that key. */
  readonly id: string;
  readonly key: string;
  readonly spec: OptionSpec;
  /** The middleware that declares it, unless a command does. */
  readonly owner: Middleware | undefined;
  /** The command above this one that declares it, if one does. */
  readonly inheritedFrom?: CommandView | undefined;
  /** It holds for the subcommands too, as every option of a middleware does. */
  readonly global?: boolean | undefined;
  /** As declared, but false where a bare command skips the owner or inherits the option. */
  readonly required: boolean;
}

/** One value before conversion. `true` is a flag that stood alone, and `false` one that was turned off. */
export type RawItem = string | number | bigint | boolean | Date;

/** An option's value before conversion: one item, a list, or a dictionary. */
export type RawValue = RawItem | readonly RawItem[] | Readonly<Record<string, RawItem>>;

/** A layer of values from one source, not yet converted. */
export interface Input {
  /** `'args'`, `'env'`, `'config'`, `'prompt'`, or another package's word. */
  readonly kind: string;
  /** What a message calls the source: a variable, a file. */
  readonly origin: string;
  /** The folder that its relative paths start from, such as a config file's. `request.cwd` by default. */
  readonly cwd?: string | undefined;
  /** By option `id`. */
  readonly values: Readonly<Record<string, RawValue | undefined>>;
  /** By option `id`: a closer origin (the flag as typed, `file:line`), and each item's index in the arguments. */
  readonly places?: Readonly<
    Record<string, { readonly origin?: string; readonly positions?: readonly number[] } | undefined>
  >;
}

/** Where an option's value came from. */
export interface Source {
  /** The input layer's kind, or `'default'`. */
  readonly kind: string;
  readonly origin?: string;
  /** The value before conversion. Absent for a default and for a secret. */
  readonly raw?: RawValue;
}

/** Converted values and their sources, by key. */
export interface BoundOptions {
  readonly options: Readonly<Record<string, unknown>>;
  readonly sources: Readonly<Record<string, Source>>;
}

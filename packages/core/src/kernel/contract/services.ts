import type { CommandView } from './declarations.js';
import type { BoundOptions, DeclaredOption, Input, RawValue } from './options.js';
import type { CliRequest, Env, Issue, Route, Verbosity } from './request.js';
import type { Awaitable, CliResponse } from './response.js';

/** What a parser makes of a word, or of a flag and its value. `index` is the word's place in the arguments. */
export type Token =
  | {
      readonly kind: 'option';
      readonly index: number;
      readonly option: DeclaredOption;
      /** As typed, without its value. */
      readonly flag: string;
      /** Text, `true` for a flag alone, `false` for an option turned off. */
      readonly value: string | boolean;
      /** The index of the word that holds the value. */
      readonly valueIndex: number;
    }
  | {
      readonly kind: 'operand';
      readonly index: number;
      readonly value: string;
      /** Every word after it is an operand, because the command has `passThrough` or a `rest` positional has begun. */
      readonly endsOptions?: boolean | undefined;
    }
  /** The `--` that ends the options. */
  | { readonly kind: 'end'; readonly index: number }
  | {
      readonly kind: 'unknown-option' | 'ambiguous-option' | 'missing-value' | 'unexpected-value';
      readonly index: number;
      readonly flag: string;
      /** For an `unknown-option`: the option of a command above, which does not hold for this one. */
      readonly option?: DeclaredOption | undefined;
      /** The attached value. */
      readonly value?: string | undefined;
      /** The flags that it could mean. */
      readonly matches?: readonly string[] | undefined;
    };

/** The ways to type one option on one command. A flag that a nearer option also uses is left out. */
export interface Spelling {
  /** What a message calls it: `--out`, `<path>`, or its variable if it has no flag. */
  readonly label: string;
  /** Long flags with their prefix, the main one first. */
  readonly longs: readonly string[];
  /** Short flags with their prefix, such as `-o`. */
  readonly shorts: readonly string[];
  /** The word that turns a switch or a `negatable` option off. */
  readonly negation: string | undefined;
  /** What attaches a value to a long flag. */
  readonly separator: string;
  /** Its environment variable. */
  readonly variable: string | undefined;
}

/** The result of `syntax.parse`. An option that is missing or invalid has no value in it. */
export interface Parsed extends BoundOptions, Pick<CliRequest, 'shadowed' | 'usage'> {
  /** The mistakes that were found. Empty if the line is valid. */
  readonly issues: readonly Issue[];
}

/** Where relative paths and `~` lead. A request is one. Without `cwd`, it is the process's. */
interface Surroundings {
  readonly cwd?: string | undefined;
  readonly env?: Env | undefined;
}

/** What gives a command its values. A request that is not yet scanned is one. */
interface ValueSources extends Surroundings {
  readonly args?: readonly string[] | undefined;
  /** Tells which of `args` stood before a command word. Without it, all are read as this command's. */
  readonly route?: Route | undefined;
  readonly inputs?: readonly Input[] | undefined;
  /** The request to give each `defaultFrom`. Without it, `parse` calls none, and such an option has no value. */
  readonly request?: CliRequest | undefined;
}

/** The parser's service, for middleware that read or write command lines in the app's dialect. */
export interface Syntax {
  /** Calls `visit` with each token in turn, until it returns true. With the `route`, each flag is read where it stood. */
  readonly read: (
    command: CommandView,
    args: readonly string[],
    visit: (token: Token) => boolean | void,
    route?: Route,
  ) => void;
  /** Gives the flags and the variable that set an option on this command. */
  readonly spell: (command: CommandView, option: DeclaredOption) => Spelling;
  /** Converts and checks one option's value. There is a `value` when there are no issues. */
  readonly convert: (
    command: CommandView,
    option: DeclaredOption,
    raw: RawValue,
    surroundings?: Surroundings,
  ) => Promise<{ readonly value?: unknown; readonly issues: readonly Issue[] }>;
  /** Gives the layers of values from `args`, `env` and `inputs`, in that order and unconverted. */
  readonly scan?: (command: CommandView, from: ValueSources) => readonly Input[];
  /** Converts and checks all of a command's options. It returns mistakes as `issues`, and prints no warning. */
  readonly parse: (command: CommandView, from: ValueSources) => Promise<Parsed>;
  /**
   * Turns values, by option `id`, back into the words that follow the command's name. Rejects with a `UsageError` if no
   * words can give them.
   */
  readonly write: (command: CommandView, values: Readonly<Record<string, RawValue | undefined>>) => Promise<string[]>;
}

/** The router's service, for middleware that look up commands without running them. */
export interface Router {
  /** The default subcommand that the router's settings name. */
  readonly default: string | undefined;
  /** Gives a command's `defaultName`. A router need not have it. */
  readonly defaultOf?: (command: CommandView) => string | undefined;
  /** What joins a command's name to its subcommand's in one word, as in `config:set`. */
  readonly separator?: string | undefined;
  /** The words to show for a command: its `path`, joined where there is a separator. */
  readonly spell?: (command: CommandView) => readonly string[];
  /** Picks the command that these words name under `from`. It loads only the commands on the way there. */
  readonly route: (
    from: CommandView,
    args: readonly string[],
  ) => Promise<Pick<CliRequest, 'command' | 'args' | 'issues'> & { readonly route: Route }>;
  /** The command that these names, aliases or prefixes lead to. Rejects with a `UsageError` if there is none. */
  readonly find: (from: CommandView, words: readonly string[]) => Promise<CommandView>;
}

/** What could stand in place of a word that is being typed. */
export interface Completions {
  /** Whole words, unquoted. One that is `partial`, such as a folder, gets no space after it. */
  readonly candidates: readonly {
    readonly value: string;
    readonly description?: string | undefined;
    readonly partial?: boolean | undefined;
  }[];
}

/** An error that is about to be printed, as `renderError` gets it. */
export interface Failure {
  /** What was thrown. */
  readonly error: unknown;
  /** The exit code that the run will end with. */
  readonly exitCode: number;
  /** The text that is printed by default, ending in a newline. It has colour if stderr takes that. */
  readonly text: string;
  /** Whether the person has asked to see stack traces. */
  readonly withStack?: boolean | undefined;
}

/** Objects that middleware offer each other by name. If two have the same name, the inner middleware's is used. */
export interface Services {
  /** Reads and writes command lines. The `options()` middleware offers it. */
  readonly syntax?: Syntax;
  /** Looks up commands. The `commands()` middleware offers it. */
  readonly router?: Router;
  /** Completes the last of `words`, which are a whole command line without the program's name. */
  readonly complete?: (words: readonly string[], request: CliRequest) => Promise<Completions>;
  /**
   * Gives the text to print for an error, or undefined to leave it to others. The innermost middleware is asked first.
   */
  readonly renderError?: (failure: Failure, request: CliRequest) => Awaitable<string | undefined>;
  /** Says how much the person wants to hear, at any stage of a request. `request.verbosity()` asks it. */
  readonly verbosity?: (request: CliRequest) => Awaitable<Verbosity | undefined>;
  /** Wraps the handler itself, inside every middleware. Call `run` to run the handler. */
  readonly wrapHandler?: (request: CliRequest, run: () => Promise<CliResponse>) => Promise<CliResponse>;
  /** Whether a middleware will replace this word with others before the line is routed, as it does `@file`. */
  readonly expandsWord?: (word: string) => boolean;
  /**
   * Lists the mistakes in a command's declarations, which core throws as a `ContractError`. Each middleware that offers
   * it is asked when a command is first resolved, and again, `thorough`, by `app.check()`.
   */
  readonly check?: (command: CommandView, thorough: boolean) => readonly string[] | undefined;
  readonly [name: string]: unknown;
}

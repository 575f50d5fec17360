import type { Formatter } from './data.js';
import type { CommandView } from './declarations.js';
import type { BoundOptions, Input, RawValue, Source } from './options.js';
import type { Awaitable, Chunk, CliResponse, Outcome } from './response.js';
import type { Services } from './services.js';

/** The kind of a command-line mistake. The built-in codes are listed, and any other string is allowed. */
export type IssueCode =
  | 'unknown-option'
  | 'ambiguous-option'
  | 'missing-value'
  | 'unexpected-value'
  | 'invalid-value'
  | 'missing-required'
  | 'duplicate-option'
  | 'too-many-operands'
  | 'wrong-count'
  | 'conflict'
  | 'missing-dependency'
  | 'unknown-command'
  | 'ambiguous-command'
  | 'missing-command'
  | 'bad-file'
  | (string & {});

/** One mistake on a command line. */
export interface Issue {
  /** The kind of mistake, such as `'unknown-option'`, for programs to test. */
  readonly code: IssueCode;
  /** What is wrong, in words for the person who typed the line. */
  readonly message: string;
  /** The option's key, or the flag as typed where it names no option. */
  readonly option?: string | undefined;
  /** The text at fault, unless it is a secret. */
  readonly value?: string | undefined;
  /** The index in `request.args` of the word at fault. */
  readonly position?: number | undefined;
}

/** Environment variables by name, like `process.env`. */
export type Env = Readonly<Record<string, string | undefined>>;

/**
 * The request's input. Iterating it gives the exact bytes. `text` and `lines` read UTF-8, UTF-16 or Windows-1252, and
 * warn on stderr of input that seems to be none of those.
 */
export interface Stdin extends AsyncIterable<Uint8Array> {
  /** All that remains. */
  readonly text: () => Promise<string>;
  /** Each line as it arrives, without its LF or CRLF. */
  readonly lines: () => AsyncIterable<string>;
}

export type StdinSource = string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

/** Which streams are terminals, and what they can show. */
export interface Terminal {
  /** Whether stdin is a terminal. */
  readonly stdin: boolean;
  /** Whether stdout is a terminal. */
  readonly stdout: boolean;
  /** Whether stderr is a terminal. */
  readonly stderr: boolean;
  /** The width to fit output to, in characters. */
  readonly columns: number;
  /** Whether stdout goes to a pager, which scrolls. A long line then need not be cut. */
  readonly paged?: boolean | undefined;
  /** Whether to use colour on stdout. On the process, it follows `NO_COLOR` and `FORCE_COLOR`. */
  readonly color: boolean;
  /** Whether to use colour on stderr. */
  readonly stderrColor: boolean;
}

/** The keyboard and the screen. They are Node streams, typed loosely so that you do not need `@types/node`. */
export interface RawTerminal {
  /** The keyboard, as a readable stream. */
  readonly input: AsyncIterable<unknown> & { readonly isTTY?: boolean; setRawMode?(raw: boolean): unknown };
  /** The screen, as a writable stream that draws on stderr. */
  readonly output: { readonly isTTY?: boolean; readonly columns?: number; write(text: string): boolean };
}

/** What the process, REPL or server that runs the request can do for it. Only `notify` is always there. */
export interface Host {
  /** Writes exactly this text to stderr now, outside the response. */
  readonly notify: (text: string) => void;
  /** Gives the keyboard and the screen, or undefined unless stdin and stderr are both terminals. */
  readonly openTerminal?: (() => RawTerminal | undefined) | undefined;
  /** Sends Ctrl-C, or another signal, to `handler` in place of ending the run, until the returned function is called. */
  readonly onInterrupt?: ((handler: () => void, signal?: 'SIGINT' | 'SIGTERM' | 'SIGHUP') => () => void) | undefined;
  /** Sends all output but the response's to stderr, until the returned function is called. */
  readonly claimStdout?: (() => () => void) | undefined;
  /**
   * Calls `listener` just before each write, by the app or by `console.log`, until the returned function is called.
   * A spinner erases itself there. What the listener sends to `notify` is not reported to it.
   */
  readonly onOutput?: ((listener: (chunk: Chunk) => void) => () => void) | undefined;
  /** Reports progress to a caller that has no terminal, such as an MCP client. */
  readonly reportProgress?:
    | ((report: { readonly text: string; readonly done: number; readonly total?: number | undefined }) => void)
    | undefined;
  /** True for `app.main`, whose streams are the process's. */
  readonly isProcess?: boolean | undefined;
  /** Ends the process when the run is over, even if timers or sockets are left open. */
  readonly exitWhenDone?: (() => void) | undefined;
  /** Resolves once everything written so far has left the host. */
  readonly flush?: (() => Awaitable<void>) | undefined;
}

/** How the router reached the command. */
export interface Route {
  /** How many of `request.args` stood before the last command word. */
  readonly leading: number;
  /** The command is the default one, and no word named it. */
  readonly implicit: boolean;
  /** The last command that a word named, or the root. It is the picked one unless that is `implicit`. */
  readonly named?: CommandView | undefined;
  /**
   * For each command word: the command reached before it, and the words that stood between the two. Together these are
   * the `leading` words.
   */
  readonly steps?: readonly { readonly command: CommandView; readonly args: readonly string[] }[] | undefined;
  /** For a command with `runLine`: the words that are left to its parser, as typed, with those that name subcommands. */
  readonly ownWords?: readonly string[] | undefined;
}

/** How a request stands at this moment, for a middleware that stands in for `process` or hands it to a program. */
export interface Standing {
  /** It is the process's own request, or runs in place of that one. */
  readonly ownsProcess: boolean;
  /** The handler may wait until the response is read: no middleware so far would notice, and someone is sure to read. */
  readonly canWait: boolean;
  /** The response is being read, and no middleware has changed it, stdin or the terminal. */
  readonly isUntouched: boolean;
  /** An `onClose` callback is waiting. */
  readonly hasCleanUp: boolean;
}

/** How much a person wants to hear, where that is not the usual amount. */
export type Verbosity = 'quiet' | 'verbose';

/** Values by name, where nothing more is known of their types. */
export type Values = Readonly<Record<string, unknown>>;

/** A command line and its surroundings, as handlers and middleware get it. Its members work when destructured. */
export interface CliRequest<Options = Values, Data = Values> {
  /** The words of the command line. Once a command is picked, the words that named it are left out. */
  readonly args: readonly string[];
  /** The whole line as typed, in a REPL for example. Undefined when a shell has split it. */
  readonly line: string | undefined;
  /** The converted and checked option values, by key. Empty before the `options` middleware has run. */
  readonly options: Options;
  /** Where each option's value came from, such as an argument, a variable or a default. */
  readonly sources: { readonly [Key in keyof Options]: Source };
  /** The name of the form in the command's `usages` that the line matched. */
  readonly usage: string | undefined;
  /**
   * Values of middleware's options whose keys a nearer declaration also uses, by middleware name. Each middleware still
   * finds its own value in `options`.
   */
  readonly shadowed: Readonly<Record<string, BoundOptions | undefined>> | undefined;
  /** What earlier middleware have returned from `provide`, such as a database connection. */
  readonly data: Data;
  /** The command that will run. Before routing, it is the root. */
  readonly command: CommandView;
  /** How the router reached `command`. Undefined before routing. */
  readonly route: Route | undefined;
  /** The root command. Every other command and option can be reached from it. */
  readonly app: CommandView;
  /** What the middleware in the command's stack offer each other, such as the parser's `syntax`. */
  readonly services: Services;
  /**
   * The command-line mistakes found so far. The `options` middleware throws them, or else core does before the handler.
   */
  readonly issues: readonly Issue[];
  /** Option values before conversion, in one layer for each source. An earlier layer wins over a later one. */
  readonly inputs: readonly Input[];
  /** True once the parser has put the words and the variables into `inputs`. Core sets it. */
  readonly scanned?: boolean | undefined;
  /** The environment variables. Use it in place of `process.env`, so that a test can set them. */
  readonly env: Env;
  /** The working folder. Use it in place of `process.cwd()`, so that a test can set it. */
  readonly cwd: string;
  /** The input. Read it with `text()` or `lines()`, or iterate over it for the bytes. */
  readonly stdin: Stdin;
  /** Which streams are terminals, their width, and whether to use colour. */
  readonly terminal: Terminal;
  /** What the process, REPL or server can do for this request, such as write to stderr at once. */
  readonly host: Host;
  /** What will show the reply's data. If it has a `format`, the caller wants data and not text for a person. */
  readonly formatter?: Formatter | undefined;
  /** Aborts when the request is stopped, as by Ctrl-C. Pass it to `fetch` and other slow work. */
  readonly signal: AbortSignal;
  /** True if the caller gave a command and its values in place of words, as an MCP call does. */
  readonly direct: boolean;
  /** The request that dispatched this one. */
  readonly parent: CliRequest | undefined;
  /**
   * Registers clean-up, which runs after the last byte of output, an error or Ctrl-C. The last one registered runs
   * first.
   */
  readonly onClose: (callback: (outcome: Outcome) => unknown) => void;
  /** Tells how the request stands now. Core always sets it. */
  readonly standing?: (() => Standing) | undefined;
  /**
   * Gives the run's secrets so far, in each form that text may show them: the values of `secret` options, and any that
   * were `added` here. Core always sets it.
   */
  readonly secrets?: ((added?: readonly string[]) => readonly string[]) | undefined;
  /** Tells whether the person has asked for less or for more, as with `--quiet`. Core always sets it. */
  readonly verbosity?: (() => Promise<Verbosity | undefined>) | undefined;
  /**
   * Sends a new request through the whole app. It inherits `env`, `cwd`, `stdin`, `terminal` and `host` unless given.
   */
  readonly dispatch: (init: DispatchInit) => Promise<CliResponse>;
}

/** What `next` can change. `options`, `sources` and `data` are merged in; the others are replaced. */
export type RequestChanges = Partial<
  Omit<
    CliRequest,
    'app' | 'services' | 'direct' | 'parent' | 'onClose' | 'standing' | 'secrets' | 'verbosity' | 'dispatch'
  >
>;

/** Passes the request on. Resolves to the response, before a streamed body has run. */
export type Next = (changes?: RequestChanges) => Promise<CliResponse>;

/** Describes a new request. Give `args`, or a `command` and its `values`. */
export interface DispatchInit {
  /** The words of the command line, without the program's name. */
  readonly args?: readonly string[] | undefined;
  /** The command to run, by its exact names, such as `['remote', 'add']`. The request is then `direct`. */
  readonly command?: string | readonly string[] | undefined;
  /** The command's values by option `id`. They are converted and checked like arguments, but never read as flags. */
  readonly values?: Readonly<Record<string, RawValue | undefined>> | undefined;
  /** More layers of option values. The request's own arguments win over them. */
  readonly inputs?: readonly Input[] | undefined;
  /**
   * Passes on the values that the dispatching request was given for middleware's options and for shared ones. The new
   * request's own win over them.
   */
  readonly inherit?: boolean | undefined;
  /** The new request is all that is left of the dispatching one. If that is the process's own, so is this. */
  readonly inPlace?: boolean | undefined;
  /** The line as a person typed it, for `request.line`. */
  readonly line?: string | undefined;
  /** The environment variables. A dispatched request has its parent's by default, and any other has none. */
  readonly env?: Env | undefined;
  /** The working folder. By default the parent request's, the process's for `app.invoke`, and `/` for `app.handle`. */
  readonly cwd?: string | undefined;
  /** The input: text, bytes, or an iterable of either. The parent request's by default, or else empty. */
  readonly stdin?: StdinSource | undefined;
  /** Which streams count as terminals. As for the parent request by default, or else none. */
  readonly terminal?: Terminal | undefined;
  /** What the request sees as `request.host`. The parent request's by default. */
  readonly host?: Host | undefined;
  /** Shows the reply's data. It is not inherited from the parent request. */
  readonly formatter?: Formatter | undefined;
  /** Aborting it ends the request quietly, with exit code 130. */
  readonly signal?: AbortSignal | undefined;
  /** Called before the stack runs, with a function that stops the request. */
  readonly onStart?: ((stop: Stop) => void) | undefined;
}

/**
 * Cuts a request short: quietly with `exitCode`, or without one as a failure that is reported.
 * False when it comes too late, because the request has ended by itself.
 */
export type Stop = (reason: unknown, exitCode?: number) => boolean;

/** What a host gives `app.handle`. */
export interface HandleInit extends Omit<DispatchInit, 'inherit' | 'inPlace'> {
  /** What the request sees as `request.host`. It needs at least `notify`. */
  readonly host: Host;
  /** Called whenever the request uses `signal` or `onClose`. Until then, a host can end it without any clean-up. */
  readonly onGuard?: (() => void) | undefined;
}

/** The settings of `app.invoke`. Nothing but the working folder is inherited from the process. */
export interface InvokeInit extends Pick<DispatchInit, 'line' | 'env' | 'cwd' | 'stdin' | 'signal'> {
  /** The width that output is fitted to. By default `COLUMNS` in `env`, or else 80. */
  readonly columns?: number | undefined;
  /** Whether the app is told to use colour. Off by default, unless `env` or `terminal` turns it on. */
  readonly color?: boolean | undefined;
  /** Overrides fields of `request.terminal`, as in `{ stdout: true }`. By default no stream is a terminal. */
  readonly terminal?: Partial<Terminal> | undefined;
  /** Overrides members of `request.host`. By default, text given to `notify` is collected in `stderr`. */
  readonly host?: Partial<Host> | undefined;
}

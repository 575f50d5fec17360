import type { Formatter } from './data.js';
import type { CommandView } from './declarations.js';
import type { BoundOptions, Input, RawValue, Source } from './options.js';
import type { Awaitable, Chunk, CliResponse, Outcome } from './response.js';
import type { Services } from './services.js';

/** The codes of the built-in packages. Others may add theirs. */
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
  readonly code: IssueCode;
  readonly message: string;
  /** The option's key, or the flag as typed where it names no option. */
  readonly option?: string | undefined;
  /** The text at fault, unless it is a secret. */
  readonly value?: string | undefined;
  /** The index in `request.args` of the word at fault. */
  readonly position?: number | undefined;
}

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
  readonly stdin: boolean;
  readonly stdout: boolean;
  readonly stderr: boolean;
  readonly columns: number;
  /** Whether stdout takes colour. */
  readonly color: boolean;
  readonly stderrColor: boolean;
}

/** The keyboard and the screen as Node streams. The types name only enough to stand without Node's own. */
export interface RawTerminal {
  /** A readable stream. */
  readonly input: AsyncIterable<unknown> & { readonly isTTY?: boolean; setRawMode?(raw: boolean): unknown };
  /** A writable stream, which draws on stderr. */
  readonly output: { readonly isTTY?: boolean; readonly columns?: number; write(text: string): boolean };
}

/** What only a host can give. Hosts differ, so all but `notify` may be absent. */
export interface Host {
  /** Writes exactly this text to stderr now, outside the response. */
  readonly notify: (text: string) => void;
  /** The raw terminal, when stdin and stderr are both one. */
  readonly openTerminal?: (() => RawTerminal | undefined) | undefined;
  /** Sends Ctrl-C to `handler` in place of ending the run, until the returned function is called. */
  readonly onInterrupt?: ((handler: () => void) => () => void) | undefined;
  /** Keeps stdout for the response, turning all other output to stderr, until the returned function is called. */
  readonly claimStdout?: (() => () => void) | undefined;
  /**
   * Calls `listener` just before each write, by the app or by `console.log`, until the returned function is called.
   * A spinner erases itself there. What the listener sends to `notify` is not reported to it.
   */
  readonly onOutput?: ((listener: (chunk: Chunk) => void) => () => void) | undefined;
  /** Tells whoever waits how far the work has come, where the host has no terminal to draw that on. */
  readonly reportProgress?:
    | ((report: { readonly text: string; readonly done: number; readonly total?: number | undefined }) => void)
    | undefined;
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

/** Values by name, where nothing more is known of their types. */
export type Values = Readonly<Record<string, unknown>>;

/** A command line on its way to a handler. Members work when destructured. */
export interface CliRequest<Options = Values, Data = Values> {
  /** The words, less the command words once a command is picked. */
  readonly args: readonly string[];
  /** The text as typed, where the host has it. */
  readonly line: string | undefined;
  readonly options: Options;
  readonly sources: { readonly [Key in keyof Options]: Source };
  /** The name of the form in the command's `usages` that the line matched. */
  readonly usage: string | undefined;
  /** By middleware name: its own options whose keys a nearer declaration has taken. Core shows them to that one. */
  readonly shadowed: Readonly<Record<string, BoundOptions | undefined>> | undefined;
  /** What the middleware above have provided. */
  readonly data: Data;
  /** The root, until a command is picked. */
  readonly command: CommandView;
  readonly route: Route | undefined;
  /** The root command, and through it every declaration. */
  readonly app: CommandView;
  /** The services of the command's whole stack. */
  readonly services: Services;
  /** Problems noted so far. They are thrown at `options`, or else before the handler. */
  readonly issues: readonly Issue[];
  /** Layers of values for `options` to bind. An earlier layer beats a later one. */
  readonly inputs: readonly Input[];
  readonly env: Env;
  readonly cwd: string;
  readonly stdin: Stdin;
  readonly terminal: Terminal;
  readonly host: Host;
  /** What will show the reply's data. Its `format` tells that data is wanted, and not text for a person. */
  readonly formatter?: Formatter | undefined;
  /** Aborts when the run is cut short. */
  readonly signal: AbortSignal;
  /** The command and its values were given outright: there are no words to rewrite, route or scan. */
  readonly direct: boolean;
  /** The request that dispatched this one. */
  readonly parent: CliRequest | undefined;
  /** Runs `callback` after the last byte, an error or Ctrl-C. The last one registered runs first. */
  readonly onClose: (callback: (outcome: Outcome) => unknown) => void;
  /** Sends a new request through the whole app. What `init` leaves out of the surroundings is inherited. */
  readonly dispatch: (init: DispatchInit) => Promise<CliResponse>;
}

/** What `next` can change. `options`, `sources` and `data` are merged in; the others are replaced. */
export type RequestChanges = Partial<
  Omit<CliRequest, 'app' | 'services' | 'direct' | 'parent' | 'onClose' | 'dispatch'>
>;

/** Passes the request on. Resolves to the response, before a streamed body has run. */
export type Next = (changes?: RequestChanges) => Promise<CliResponse>;

/** What a request starts from: `args`, or a `command` and its `values`. */
export interface DispatchInit {
  readonly args?: readonly string[] | undefined;
  /** The exact names that lead to a command. The request is then `direct`. */
  readonly command?: string | readonly string[] | undefined;
  /** The command's values by option `id`. They are converted and checked like arguments, and never scanned. */
  readonly values?: Readonly<Record<string, RawValue | undefined>> | undefined;
  /** Further layers of values, beneath the request's own arguments. */
  readonly inputs?: readonly Input[] | undefined;
  readonly line?: string | undefined;
  readonly env?: Env | undefined;
  readonly cwd?: string | undefined;
  readonly stdin?: StdinSource | undefined;
  readonly terminal?: Terminal | undefined;
  readonly host?: Host | undefined;
  /** Takes the reply's data. It is not inherited. */
  readonly formatter?: Formatter | undefined;
  /** Aborting it ends the request quietly, with exit code 130. */
  readonly signal?: AbortSignal | undefined;
  /** Called before the stack runs, with the means to stop it. */
  readonly onStart?: ((stop: Stop) => void) | undefined;
}

/**
 * Cuts a request short: quietly with `exitCode`, or without one as a failure that is reported.
 * False when it comes too late, because the request has ended by itself.
 */
export type Stop = (reason: unknown, exitCode?: number) => boolean;

/** What a host gives `app.handle`. */
export interface HandleInit extends DispatchInit {
  readonly host: Host;
  /** Called whenever the request uses `signal` or `onClose`: until then an interruption has nothing to clean up. */
  readonly onGuard?: (() => void) | undefined;
}

/** The surroundings of `app.invoke`. Nothing but the working directory is inherited from the process. */
export interface InvokeInit extends Pick<DispatchInit, 'line' | 'env' | 'cwd' | 'stdin' | 'signal'> {
  readonly columns?: number | undefined;
  readonly color?: boolean | undefined;
  readonly terminal?: Partial<Terminal> | undefined;
  readonly host?: Partial<Host> | undefined;
}

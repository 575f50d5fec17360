import type { Columns } from './data.js';
import { ContractError } from './errors.js';

export type Awaitable<T> = T | PromiseLike<T>;

/** A piece of output, which may be empty. Copy its bytes to keep them after your `write` has finished. */
export interface Chunk {
  /** The stream that it goes to. */
  readonly stream: 'stdout' | 'stderr';
  /** The exact text or bytes. It need not be a whole line. */
  readonly data: string | Uint8Array;
  /**
   * The handler has printed it, as with `console.log`. A formatter that drops a reply's text sends this to stderr. An
   * empty one stands for text that has gone straight to the process's stdout.
   */
  readonly logged?: boolean | undefined;
}

/** Receives a chunk of output. Return a promise to make the body wait, or throw to end it. */
export type Write = (chunk: Chunk) => void | PromiseLike<void>;

/** How a response ended, once all its output has been read. */
export interface Outcome {
  /** From 0 to 255, where 0 is success. */
  readonly exitCode: number;
  /** The reply's data, which `--json` prints and a test can read. */
  readonly value?: unknown;
  /** The fields of `value` that a table shows, and how. An empty list stands for all that it has, whatever `returns` says. */
  readonly columns?: Columns | undefined;
  /**
   * What was thrown, if the request ended in an error that has already been reported. When it is set, `app.main` ends
   * the process without waiting for open timers or sockets.
   */
  readonly error?: unknown;
}

/** A response's output as text, and how it ended. */
export interface Result extends Outcome {
  /** All of stdout, decoded as UTF-8. */
  readonly stdout: string;
  /** All of stderr, decoded as UTF-8. */
  readonly stderr: string;
}

/** Exactly this output, with nothing added. */
export interface ExactReply extends Partial<Outcome> {
  readonly stdout?: string | Uint8Array;
  readonly stderr?: string | Uint8Array;
}

/** What a generator or a `stream` function may return. */
export type Ending = void | undefined | number | Partial<Outcome>;

/** What a streamed reply yields: a line, exact bytes, or a reply to send in place. */
export type ReplyItem = string | Uint8Array | ExactReply | CliResponse;

/**
 * What a handler or middleware may return: nothing, text, bytes, `{ stdout, stderr, exitCode, value }`, a response, or
 * an iterable of those.
 */
export type Reply = void | undefined | ReplyItem | Iterable<ReplyItem> | AsyncIterable<ReplyItem>;

/** Writes to stdout or stderr inside `stream()`. Await each call: it resolves when the reader can take more. */
export interface Writer {
  /** Writes exactly this text or these bytes. */
  readonly write: (data: string | Uint8Array) => Promise<void>;
  /** Writes this text and a newline. */
  readonly writeLine: (line?: string) => Promise<void>;
}

/** What `stream()` gives your function to write with. */
export interface Writers {
  /** Writes to stdout. */
  readonly out: Writer;
  /** Writes to stderr. */
  readonly err: Writer;
  /** Sends a chunk to the stream it names: pass it to another response's `pipe`. */
  readonly write: Write;
}

/**
 * Output and an exit code, as `next()` gives them. The output, or body, is produced only when `pipe` or `read` is
 * called, and only once. The other methods return a new response.
 */
export interface CliResponse {
  /** Sends a reply's output before the body. */
  prepend(reply: Reply): CliResponse;
  /** Sends a reply's output after a body that did not throw. The exit code and value stay the body's. */
  append(reply: Reply | ((outcome: Outcome) => Awaitable<Reply>)): CliResponse;
  /** Changes each line of stdout, given without its ending, or drops it for `undefined`. */
  mapLines(change: (line: string) => string | undefined): CliResponse;
  /** Changes each chunk of either stream, or drops it for `undefined`. */
  map(change: (chunk: Chunk) => Chunk | undefined): CliResponse;
  /** Replaces the exit code. A function is given the old one, after the body has ended. */
  withExitCode(exitCode: number | ((exitCode: number) => number)): CliResponse;
  /** If the body throws, continues with the output and exit code that `handler` returns. */
  catch(handler: (error: unknown) => Awaitable<Reply>): CliResponse;
  /** Runs the body, handing each chunk to `write`. Rejects with what the body or `write` threw. */
  pipe(write: Write): Promise<Outcome>;
  /** Runs the body and collects all its output in memory. */
  read(): Promise<Result>;
}

// A brand under `Symbol.for` is the same in every installed copy of core.
export const BRAND = Symbol.for('conrack.response');

export const isResponse = (reply: unknown): reply is CliResponse =>
  typeof reply === 'object' && reply !== null && BRAND in reply;

export function checkExitCode(exitCode: number): number {
  // The system keeps only the low byte, so 256 would pass for success.
  if (!Number.isInteger(exitCode) || exitCode < 0 || exitCode > 255) {
    throw new ContractError(`exit code ${exitCode}: use a whole number from 0 to 255`);
  }
  return exitCode;
}

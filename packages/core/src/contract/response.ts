export type Awaitable<T> = T | PromiseLike<T>;

/** A piece of output. It may be empty, and its bytes are valid only until the write that gets it has settled. */
export interface Chunk {
  readonly stream: 'stdout' | 'stderr';
  readonly data: string | Uint8Array;
}

/** Takes a chunk. It returns a promise to ask the body to wait, and throws to end the body. */
export type Write = (chunk: Chunk) => void | PromiseLike<void>;

/** How a body ended. */
export interface Outcome {
  readonly exitCode: number;
  readonly value?: unknown;
  /**
   * What was thrown, where a request ended in an error that has been reported. `app.main` then does not wait for timers
   * or sockets that are left open, so a host such as a REPL passes on the error of work that it has given up.
   */
  readonly error?: unknown;
}

/** A body, collected as text. */
export interface Result extends Outcome {
  readonly stdout: string;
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

/** What a handler or middleware may return. */
export type Reply = void | undefined | ReplyItem | Iterable<ReplyItem> | AsyncIterable<ReplyItem>;

/** One stream of a `stream` reply. Each call resolves when there is room for more. */
export interface Writer {
  readonly write: (data: string | Uint8Array) => Promise<void>;
  readonly writeLine: (line?: string) => Promise<void>;
}

export interface Writers {
  readonly out: Writer;
  readonly err: Writer;
  /** Sends a chunk to the stream it names: pass it to another response's `pipe`. */
  readonly write: Write;
}

/** Output and an exit code. The body is read once; each method wraps it in a new response without running it. */
export interface CliResponse {
  /** Sends a reply's output before the body. */
  prepend(reply: Reply): CliResponse;
  /** Sends a reply's output after a body that did not throw. The exit code and value stay the body's. */
  append(reply: Reply | ((outcome: Outcome) => Awaitable<Reply>)): CliResponse;
  /** Changes each line of stdout, given without its ending, or drops it for `undefined`. */
  mapLines(change: (line: string) => string | undefined): CliResponse;
  /** Changes each chunk of either stream, or drops it for `undefined`. */
  map(change: (chunk: Chunk) => Chunk | undefined): CliResponse;
  withExitCode(exitCode: number | ((exitCode: number) => number)): CliResponse;
  /** Goes on with the handler's reply, its exit code included, if the body throws. */
  catch(handler: (error: unknown) => Awaitable<Reply>): CliResponse;
  /** Runs the body, handing each chunk to `write`. Rejects with what the body or `write` threw. */
  pipe(write: Write): Promise<Outcome>;
  /** Runs the body and collects it. */
  read(): Promise<Result>;
}

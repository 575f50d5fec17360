import {
  type Chunk,
  type CliRequest,
  type CliResponse,
  keepExitCode,
  type Outcome,
  type ProcessScope,
  scopeProcess,
  stream,
  type Write,
} from '@conrack/core';
import { Printer } from './printer.js';

const streams = new WeakMap<CliRequest['stdin'], unknown>();

/** What stands in for `process.stdin`. At a terminal it is the keyboard itself, which prompts need for raw mode. */
function stdinOf({ stdin, terminal, host }: CliRequest): unknown {
  const keyboard = terminal.stdin ? host.openTerminal?.()?.input : undefined;
  if (keyboard) return keyboard;
  if (!streams.has(stdin)) {
    const { Readable } = process.getBuiltinModule('stream');
    const stream = Readable.from(stdin, { objectMode: false });
    // Programs read the descriptor through `fd`, and let go of the stream with `unref`.
    streams.set(stdin, Object.assign(stream, { fd: 0, ref: () => stream, unref: () => stream }));
  }
  return streams.get(stdin);
}

/** Code that runs with `process` captured, and the response that it makes. */
export class CapturedRun {
  readonly #request: CliRequest;
  readonly #work: () => Promise<CliResponse>;
  /** The request is the process's own, so its exit is the process's too. */
  readonly #ownsProcess: boolean;
  readonly #scope: ProcessScope;
  readonly #printer: Printer;
  #reply: Promise<CliResponse> | undefined;
  /** What the code gave to `process.exit`. */
  #exitedWith: number | undefined;
  #isClosed = false;
  #onFirstOutput = (): void => {};
  #onExit = (_outcome: Outcome): void => {};

  /** `onFirstStdout` says what kind of chunk is made of what the code prints on stdout. */
  constructor(request: CliRequest, work: () => Promise<CliResponse>, onFirstStdout: () => Omit<Chunk, 'data'>) {
    let stdout: Omit<Chunk, 'data'> | undefined;
    this.#request = request;
    this.#work = work;
    this.#ownsProcess = !request.parent && !!request.host.isProcess;
    this.#printer = new Printer(request.host, (chunk) => this.#printPastBody(chunk));
    this.#scope = scopeProcess({
      write: (chunk) => {
        this.#onFirstOutput();
        if (chunk.stream === 'stderr') return this.#printer.print(chunk);
        stdout ??= onFirstStdout();
        return this.#printer.print({ stream: stdout.stream, data: chunk.data, logged: stdout.logged });
      },
      terminal: request.terminal,
      stdin: () => stdinOf(request),
      onExit: (exitCode) => this.#exit(exitCode),
    });
    // The response may never be read. On the process that does no harm, and `onClose` would make it catch signals.
    if (!this.#ownsProcess) request.onClose(() => this.#giveUp());
  }

  /** Runs the code until it replies, prints or exits. If it throws before that, so does this. */
  async start(): Promise<CliResponse> {
    const firstOutput = new Promise<void>((done) => {
      this.#onFirstOutput = done;
    });
    this.#reply = this.#scope.run(this.#work);
    try {
      await Promise.race([firstOutput, this.#reply]);
    } catch (error) {
      this.#close();
      throw error;
    }
    return this.response();
  }

  /** The response. Reading it runs the code, if that has not started. */
  response(): CliResponse {
    return stream(async ({ write }) => {
      let outcome: Outcome;
      try {
        // The middleware above are not part of the scope, though their code runs inside each write.
        outcome = await this.#pipe((chunk) => this.#scope.outside(() => write(chunk)));
      } catch (error) {
        throw keepExitCode(error, this.#close());
      }
      const exitCode = this.#close();
      await this.#printer.drained().catch((error) => Promise.reject(keepExitCode(error, outcome.exitCode || exitCode)));
      return { ...outcome, exitCode: outcome.exitCode || exitCode };
    });
  }

  /** Code cannot be stopped, so the body ends without it when it exits, or when its reader fails. */
  #pipe(write: Write): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      this.#onExit = resolve;
      this.#printer.connect(write, reject);
      if (this.#exitedWith !== undefined) return resolve({ exitCode: this.#exitedWith });
      const writeUnlessExited: Write = (chunk) => {
        if (this.#exitedWith !== undefined) throw new Error('the request has exited');
        return write(chunk);
      };
      this.#scope.run(async () => (await (this.#reply ?? this.#work())).pipe(writeUnlessExited)).then(resolve, reject);
    });
  }

  #exit(exitCode: number): void {
    // A server that the command has left running may end the process.
    if (this.#isClosed && this.#ownsProcess) process.exit(exitCode);
    if (this.#ownsProcess) this.#request.host.exitWhenDone?.();
    this.#exitedWith = exitCode;
    this.#onFirstOutput();
    this.#onExit({ exitCode });
  }

  /** What code says while it unwinds, after Ctrl-C for one, has no body left to join. */
  #printPastBody({ stream: name, data }: Chunk): void {
    if (this.#ownsProcess) this.#scope.outside(() => process[name].write(data));
    else if (name === 'stderr') this.#request.host.notify(Buffer.from(data).toString());
  }

  /** Code that was stopped may run on, and must not print into whatever the process does next. */
  #giveUp(): void {
    if (this.#isClosed) return;
    this.#printer.refuse(new Error('the request has ended'));
    this.#close();
  }

  /** Gives the exit code that the code has asked for, or 0. */
  #close(): number {
    this.#isClosed = true;
    const exitCode = this.#scope.close({ keepStreams: this.#printer.isRefusing });
    return this.#exitedWith ?? exitCode;
  }
}

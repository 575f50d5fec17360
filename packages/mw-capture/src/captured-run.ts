import {
  type Chunk,
  type CliRequest,
  type CliResponse,
  keepExitCode,
  type Outcome,
  type ProcessHandlers,
  type ProcessScope,
  scopeProcess,
  stream,
  type Write,
} from '@conrack/core';
import { Printer } from './printer.js';
import { stdinOf } from './stdin.js';

const GOING_ON = 'warning: code went on after process.exit(), which throws here; let a catch block throw it on';

/** Set once the process must end now. The exit then passes through any run that is captured further out. */
let isEnding = false;

/** Code that runs with `process` captured, and the response that it makes. */
export class CapturedRun {
  readonly #request: CliRequest;
  readonly #work: () => Promise<CliResponse>;
  readonly #onFirstStdout: () => Omit<Chunk, 'data'>;
  /** The request is the process's own, so its exit is the process's too. */
  readonly #ownsProcess: boolean;
  readonly #printer: Printer;
  #scope: ProcessScope | undefined;
  #reply: Promise<CliResponse> | undefined;
  /** The code prints to the process's own streams, since no middleware would do anything with its output. */
  #isDirect = false;
  #hasPrintedDirectly = false;
  /** What the code gave to `process.exit`, and what it set `process.exitCode` to. */
  #exitedWith: number | undefined;
  #askedFor = 0;
  #hasWarned = false;
  #isClosed = false;
  #onFirstOutput = (): void => {};
  #onExit = (_outcome: Outcome): void => {};

  /** `onFirstStdout` says what kind of chunk is made of what the code prints on stdout. */
  constructor(request: CliRequest, work: () => Promise<CliResponse>, onFirstStdout: () => Omit<Chunk, 'data'>) {
    this.#request = request;
    this.#work = work;
    this.#onFirstStdout = onFirstStdout;
    this.#ownsProcess = !!request.standing?.().ownsProcess;
    this.#printer = new Printer(request.host, (chunk) => this.#printPastBody(chunk));
    // The response may never be read. On the process that does no harm, and `onClose` would make it catch signals.
    if (!this.#ownsProcess) request.onClose(() => this.#giveUp());
  }

  /** Runs the code until it replies, prints or exits. If it throws before that, so does this. */
  async start(): Promise<CliResponse> {
    const firstOutput = new Promise<void>((done) => {
      this.#onFirstOutput = done;
    });
    this.#reply = this.#openScope().run(this.#work);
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
        outcome = await this.#pipe(write);
      } catch (error) {
        throw keepExitCode(error, this.#close());
      }
      const exitCode = this.#close();
      await this.#printer.drained().catch((error) => Promise.reject(keepExitCode(error, outcome.exitCode || exitCode)));
      return { ...outcome, exitCode: outcome.exitCode || exitCode };
    });
  }

  #openScope(): ProcessScope {
    let stdout: Omit<Chunk, 'data'> | undefined;
    const streams: ProcessHandlers = {
      write: (chunk) => {
        this.#onFirstOutput();
        if (chunk.stream === 'stderr') return this.#printer.print(chunk);
        stdout ??= this.#onFirstStdout();
        return this.#printer.print({ stream: stdout.stream, data: chunk.data, logged: stdout.logged });
      },
      terminal: this.#request.terminal,
      stdin: () => stdinOf(this.#request),
    };
    this.#scope ??= scopeProcess({
      ...(this.#isDirect ? {} : streams),
      onExit: (exitCode) => this.#exit(exitCode),
      onGoingOn: (how) => this.#warnOfGoingOn(how === 'exit'),
    });
    return this.#scope;
  }

  /** Lets the code print straight to the process from now on, if no middleware would do anything with its output. */
  #goDirect(): void {
    const { standing, formatter, host } = this.#request;
    this.#isDirect = this.#ownsProcess && !!standing?.().isUntouched;
    if (!this.#isDirect) return;
    this.#askedFor = this.#scope?.close() ?? 0;
    // A formatter shows a value only where there is no text, so it must hear of text that goes past it.
    if (!formatter || formatter.format) return;
    const stopListening = host.onOutput?.(({ stream: name }) => {
      this.#hasPrintedDirectly ||= name === 'stdout';
      if (this.#hasPrintedDirectly) stopListening?.();
    });
  }

  /** The code's reply. What it has printed on the way there has left by then. */
  async #replyOnceStarted(reply: Promise<CliResponse>): Promise<CliResponse> {
    const response = await reply;
    await this.#printer.drained();
    if (this.#exitedWith === undefined) this.#goDirect();
    return response;
  }

  /** Code cannot be stopped, so the body ends without it when it exits, or when its reader fails. */
  async #pipe(write: Write): Promise<Outcome> {
    if (!this.#reply) this.#goDirect();
    const scope = this.#openScope();
    // The middleware above are not part of the scope, though their code runs inside each write.
    const writeOutside: Write = (chunk) => scope.outside(() => write(chunk));
    const writeUnlessExited: Write = (chunk) => {
      if (this.#exitedWith !== undefined) throw new Error('the request has exited');
      return writeOutside(chunk);
    };
    const outcome = await new Promise<Outcome>((resolve, reject) => {
      this.#onExit = resolve;
      this.#printer.connect(writeOutside, reject);
      if (this.#exitedWith !== undefined) return resolve({ exitCode: this.#exitedWith });
      const reply = (): Promise<CliResponse> => (this.#reply ? this.#replyOnceStarted(this.#reply) : this.#work());
      scope.run(async () => (await reply()).pipe(writeUnlessExited)).then(resolve, reject);
    });
    if (this.#hasPrintedDirectly) await write({ stream: 'stdout', data: '', logged: true });
    // Only after a turn of the event loop is it known whether the code has caught its exit. A process lasts that long.
    if (this.#exitedWith !== undefined && !this.#ownsProcess) await new Promise((done) => setImmediate(done));
    return outcome;
  }

  #exit(exitCode: number): void {
    const { standing, host } = this.#request;
    // With nothing to end in order, the exit is Node's own. So is that of a server which the command has left running.
    const isNothingWaiting = this.#isDirect && !standing?.().hasCleanUp;
    if (this.#ownsProcess && (isNothingWaiting || this.#isClosed || isEnding)) this.#endProcess(exitCode);
    if (this.#ownsProcess) host.exitWhenDone?.();
    this.#exitedWith = exitCode;
    this.#onFirstOutput();
    this.#onExit({ exitCode });
  }

  #warnOfGoingOn(isSecondExit: boolean): void {
    const { app, host } = this.#request;
    if (!this.#hasWarned) host.notify(`${app.name}: ${GOING_ON}\n`);
    this.#hasWarned = true;
    if (isSecondExit && this.#ownsProcess) this.#endProcess(this.#exitedWith);
  }

  /** Ends the process now, after what the code has printed. */
  #endProcess(exitCode: number | undefined): void {
    isEnding = true;
    this.#printer.connect(
      (chunk) => this.#printPastBody(chunk),
      () => {},
    );
    process.exit(exitCode);
  }

  /** What code says while it unwinds, after Ctrl-C for one, has no body left to join. */
  #printPastBody({ stream: name, data }: Chunk): void {
    if (this.#ownsProcess) this.#scope?.outside(() => process[name].write(data));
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
    const exitCode = this.#scope?.close({ keepStreams: this.#printer.isRefusing });
    return this.#exitedWith ?? (exitCode || this.#askedFor);
  }
}

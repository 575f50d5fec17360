import type { Shaping } from '../../data/shaping.js';
import { withoutSecrets } from '../../text/printable.js';
import type { App, CommandView } from '../contract/declarations.js';
import type { CliRequest, DispatchInit, HandleInit, Standing, Verbosity } from '../contract/request.js';
import type { CliResponse, Outcome, Write } from '../contract/response.js';
import { readsEachResponse, releasedHost } from '../released.js';
import { Response } from '../response/response.js';
import { directCommand } from '../stack/find-command.js';
import { CleanUp } from './clean-up.js';
import { Interruption } from './interruption.js';
import { plainFailure } from './plain-failure.js';
import { reportError } from './report-error.js';
import { firstRequest, Request } from './request.js';
import { runStack } from './run-stack.js';
import { maskedForms, secretsIn } from './secrets.js';

/** How long a stopped handler has to unwind before the request closes without it. */
const GRACE_MS = 100;

/** What the process host can give, beyond what any host can. */
export interface ExchangeInit extends HandleInit, Pick<DispatchInit, 'inherit' | 'inPlace'> {
  readonly grace?: number | undefined;
  /** Called just before the handler. */
  readonly onHandler?: () => void;
  /** Called when the stack throws in place of responding. */
  readonly onThrow?: () => void;
}

/** What the kernel needs of the JavaScript runtime that it is on. */
export interface Runtime {
  /** The host behind `app.main`. */
  readonly main: (open: (init: ExchangeInit) => Exchange, ...rest: Parameters<App['main']>) => Promise<void>;
  /** The working folder of `app.invoke`. */
  readonly cwd: () => string;
  /** Gives stdin's bytes as text, and warns where that may be wrong. */
  readonly decode: (bytes: AsyncIterable<Uint8Array>, warn: (message: string) => void) => AsyncIterable<string>;
  /** The process scope of the code that is running, if it is in one. */
  currentScope(): object | undefined;
  inScope(scope: object | undefined, work: () => void): void;
}

/** One request, from its start to its last `onClose` callback. */
export class Exchange {
  /** The request as far down as it got, for wording an error. */
  latest: CliRequest;
  /** The response as far up as it has come. */
  response: CliResponse | undefined;
  /** How many middleware on the way down may act on how `next()` settles. */
  watchers = 0;
  /** Whether a middleware has changed the response, stdin or the terminal. */
  isChanged = false;
  /** What the stack's `shape` functions do to the data of the latest answer. */
  shaping: Shaping | undefined;
  readonly runtime: Runtime;
  readonly init: ExchangeInit;
  readonly #interruption: Interruption;
  readonly #cleanUp = new CleanUp();
  readonly #parent: Exchange | undefined;
  /** The requests that this one has dispatched, and that are still open. */
  #children: Set<Exchange> | undefined;
  /** Those of the whole run. An error may come late, or reach another request's host, so none is forgotten. */
  readonly #secrets: Set<string>;
  #isBeingRead = false;
  #cleanUpDelay: Promise<void> | undefined;
  #closing: Promise<Outcome> | undefined;

  constructor(
    app: CommandView,
    runtime: Runtime,
    init: ExchangeInit,
    parent?: { exchange: Exchange; request: CliRequest },
  ) {
    this.runtime = runtime;
    this.init = init;
    this.#interruption = new Interruption(runtime);
    this.#parent = parent?.exchange;
    this.#secrets = parent ? parent.exchange.#secrets : new Set();
    this.latest = firstRequest(this, app, init, parent?.request);
  }

  /** Runs the stack. The response never throws: it ends with the error's report, and then closes the request. */
  async start(): Promise<CliResponse> {
    const { signal, command, onStart } = this.init;
    onStart?.((reason, exitCode) => this.stop(reason, exitCode));
    if (signal) {
      const stop = (): boolean => this.stop(signal.reason, 130);
      if (signal.aborted) stop();
      signal.addEventListener('abort', stop);
      this.#cleanUp.add(() => signal.removeEventListener('abort', stop));
    }
    let response: CliResponse;
    try {
      let request = this.latest;
      if (request.direct) request = new Request(this, request, { command: await directCommand(request.app, command) });
      response = await this.#interruption.race(runStack(this, request, 0));
      if (this.shaping) response = this.shaping.shaped(response);
    } catch (error) {
      this.init.onThrow?.();
      response = new Response(() => Promise.reject(error));
    }
    return new Response(async (write) => this.#close(await this.#deliver(response, write)));
  }

  get signal(): AbortSignal {
    if (!this.#closing) this.init.onGuard?.();
    return this.#interruption.signal;
  }

  readonly onClose = (callback: (outcome: Outcome) => unknown): void => {
    this.#cleanUp.add(callback);
    // What is opened after the end, by a `provide` that was still under way, is closed at once.
    if (this.#closing) this.#closing = this.#closing.then((outcome) => this.#runCleanUp(outcome));
    else this.init.onGuard?.();
  };

  readonly standing = (): Standing => {
    const { inPlace, host } = this.init;
    const parent = this.latest.parent;
    const outer = inPlace ? this.#parent?.standing() : undefined;
    return {
      ownsProcess: parent ? !!outer?.ownsProcess : !!releasedHost(host).isProcess,
      canWait: !this.watchers && (!parent || !!inPlace || readsEachResponse(parent.command)),
      isUntouched: this.#isBeingRead && !this.isChanged && (outer?.isUntouched ?? true),
      hasCleanUp: !this.#cleanUp.isEmpty || !!outer?.hasCleanUp,
    };
  };

  /** A request with no say of its own is as quiet as the one that dispatched it. */
  readonly verbosity = async (): Promise<Verbosity | undefined> =>
    (await this.latest.services.verbosity?.(this.latest)) ?? this.#parent?.verbosity();

  readonly secrets = (added: readonly string[] = []): string[] => {
    for (const secret of maskedForms(added)) this.#secrets.add(secret);
    this.#noteSecrets();
    return [...this.#secrets];
  };

  mask(text: string): string {
    return withoutSecrets(text, this.secrets());
  }

  #noteSecrets(): void {
    for (const secret of secretsIn(this.latest)) this.#secrets.add(secret);
    for (const child of this.#children ?? []) child.#noteSecrets();
  }

  dispatch(init: DispatchInit, request: CliRequest): Promise<CliResponse> {
    const { env = request.env, cwd = request.cwd, stdin = request.stdin } = init;
    const { terminal = request.terminal, host = request.host } = init;
    const { onGuard, grace } = this.init;
    const inherited = { ...init, env, cwd, stdin, terminal, host, onGuard, grace };
    const child = new Exchange(request.app, this.runtime, inherited, { exchange: this, request });
    for (const secret of secretsIn(request)) this.#secrets.add(secret);
    this.#children ??= new Set();
    this.#children.add(child);
    const { stopped } = this.#interruption;
    if (stopped) child.stop(stopped.reason, 1);
    return child.start();
  }

  /** Cuts the request short. False when that comes too late, because it has ended by itself. */
  stop(reason: unknown, exitCode?: number): boolean {
    if (this.#interruption.stopped) return true;
    if (this.#closing) return false;
    this.#interruption.stop({ reason, exitCode }, this.init.grace ?? GRACE_MS);
    for (const child of this.#children ?? []) child.stop(reason, exitCode || 1);
    return true;
  }

  /** Aborts `signal`, and leaves the handler all the time that it takes. */
  abort(reason: unknown, exitCode: number): void {
    this.#interruption.abort({ reason, exitCode });
    for (const child of this.#children ?? []) child.abort(reason, exitCode);
  }

  throwIfStopped(): void {
    if (this.#interruption.stopped) throw this.#interruption.stopped.reason;
  }

  /** No `onClose` callback starts before `delay` has passed. */
  delayCleanUp(delay: Promise<void>): void {
    this.#cleanUpDelay = delay;
  }

  /** Does what can be done of closing when the process is exiting, and so cannot wait. */
  closeAtExit(exitCode: number): void {
    for (const child of this.#children ?? []) child.closeAtExit(exitCode);
    this.#cleanUp.runAtExit({ exitCode }, (error) =>
      this.init.host.notify(this.mask(plainFailure(error, this.latest).text)),
    );
  }

  /** Sends the body to the host, and after it the report of any error. */
  async #deliver(response: CliResponse, write: Write): Promise<Outcome> {
    const interruption = this.#interruption;
    const { flush } = this.init.host;
    this.#isBeingRead = true;
    try {
      if (interruption.stopped?.exitCode !== 0) this.throwIfStopped();
      const outcome = await interruption.race(
        response.pipe((chunk) => {
          this.throwIfStopped();
          return chunk.data.length ? write(chunk) : undefined;
        }),
      );
      if (flush && !interruption.stopped) await interruption.race(Promise.resolve(flush()));
      return interruption.outcomeOfEnd(outcome);
    } catch (thrown) {
      const send = async (data: string): Promise<void> => {
        await write({ stream: 'stderr', data });
        await flush?.();
      };
      // A stopped request has had its grace, and does not wait for a reader.
      const sendInTime = (data: string): unknown =>
        interruption.stopped ? void send(data).catch(() => {}) : interruption.race(send(data));
      return interruption.quietOutcome(thrown) ?? this.#report(interruption.errorOf(thrown), sendInTime);
    }
  }

  /** Words an error and sends it. Should even that fail, the exit code still tells. */
  async #report(error: unknown, send: (text: string) => unknown): Promise<Outcome> {
    let exitCode = 1;
    try {
      const failure = await reportError(error, this.latest);
      exitCode = failure.exitCode;
      await send(this.mask(failure.text));
    } catch {}
    return { exitCode, error };
  }

  #close(outcome: Outcome): Promise<Outcome> {
    this.#interruption.end();
    // Marked as closing before any callback runs, so that one which stops the request or adds another sees that.
    this.#closing ??= Promise.resolve(outcome).then((ended) => this.#runCleanUp(ended));
    return this.#closing;
  }

  async #runCleanUp(ended: Outcome): Promise<Outcome> {
    for (const child of this.#children ?? []) {
      child.stop(new Error('the request that dispatched this one has ended'), 1);
      await child.#close(ended);
    }
    let outcome = ended;
    if (!this.#cleanUp.isEmpty) {
      await this.#cleanUpDelay;
      outcome = await this.#cleanUp.run(ended, (error) => this.#report(error, this.init.host.notify));
    }
    if (this.#parent) {
      this.#noteSecrets();
      this.#parent.#children?.delete(this);
    }
    return outcome;
  }
}

import type { CommandView } from '../contract/declarations.js';
import type { CliRequest, DispatchInit, HandleInit, Terminal } from '../contract/request.js';
import type { Awaitable, CliResponse, Outcome, Write } from '../contract/response.js';
import { Response } from '../response/response.js';
import { directCommand } from './direct-command.js';
import { reportError } from './report-error.js';
import { Request } from './request.js';
import { runStack } from './run-stack.js';
import { createStdin } from './stdin.js';

/** How long a stopped handler has to unwind before the request closes without it. */
const GRACE_MS = 100;

const NO_STDIN = createStdin('');

const NO_TERMINAL: Terminal = Object.freeze({
  stdin: false,
  stdout: false,
  stderr: false,
  columns: 80,
  color: false,
  stderrColor: false,
});

/** One request, from its start to its last `onClose` callback. */
export class Exchange {
  /** The request as far down as it got, for wording an error. */
  latest: CliRequest;
  stopped: { readonly reason: unknown; readonly exitCode: number | undefined } | undefined;
  readonly #init: HandleInit;
  readonly #callbacks: ((outcome: Outcome) => unknown)[] = [];
  #children: Set<Exchange> | undefined;
  #controller: AbortController | undefined;
  #giveUp: ((reason: unknown) => void) | undefined;
  #grace: ReturnType<typeof setTimeout> | undefined;
  #closing: Awaitable<Outcome> | undefined;
  #onClosed: (() => void) | undefined;

  constructor(app: CommandView, init: HandleInit, parent?: CliRequest) {
    const { values, inputs = [] } = init;
    this.#init = init;
    this.latest = new Request(
      this,
      {
        args: init.args ?? [],
        line: init.line,
        options: {},
        sources: {},
        data: {},
        command: app,
        app,
        issues: [],
        inputs: values ? [{ kind: 'args', origin: 'the request', values }, ...inputs] : [...inputs],
        env: init.env ?? {},
        cwd: init.cwd ?? '/',
        stdin: init.stdin ? createStdin(init.stdin) : NO_STDIN,
        terminal: init.terminal ?? NO_TERMINAL,
        host: init.host,
        direct: !!(init.command !== undefined || values),
        parent,
        onClose: (callback: (outcome: Outcome) => unknown) => {
          this.#callbacks.push(callback);
          // What is opened after the end, by a `provide` that was still under way, is closed at once.
          if (this.#closing) this.#closing = Promise.resolve(this.#closing).then((end) => this.#runCallbacks(end));
          else init.onGuard?.();
        },
      } as unknown as CliRequest,
      {},
    );
  }

  signal(): AbortSignal {
    if (!this.#controller) {
      this.#controller = new AbortController();
      if (this.stopped) this.#controller.abort(this.stopped.reason);
      if (!this.#closing) this.#init.onGuard?.();
    }
    return this.#controller.signal;
  }

  stop(reason: unknown, exitCode?: number): boolean {
    if (this.stopped || this.#closing) return !!this.stopped;
    this.stopped = { reason, exitCode };
    this.#grace = setTimeout(() => this.#giveUp?.(reason), GRACE_MS);
    this.#controller?.abort(reason);
    for (const child of this.#children ?? []) child.stop(reason, exitCode || 1);
    return true;
  }

  dispatch(init: DispatchInit, parent: CliRequest): Promise<CliResponse> {
    const { env = parent.env, cwd = parent.cwd, stdin = parent.stdin } = init;
    const { terminal = parent.terminal, host = parent.host } = init;
    const { onGuard } = this.#init;
    const child = new Exchange(parent.app, { ...init, env, cwd, stdin, terminal, host, onGuard }, parent);
    this.#children ??= new Set();
    this.#children.add(child);
    child.#onClosed = () => this.#children?.delete(child);
    if (this.stopped) child.stop(this.stopped.reason, 1);
    return child.start();
  }

  /** Runs the stack. The response never throws: it ends with the error's report, and then closes the request. */
  async start(): Promise<CliResponse> {
    const { signal, command, onStart } = this.#init;
    onStart?.((reason, exitCode) => this.stop(reason, exitCode));
    if (signal) {
      const abort = (): boolean => this.stop(signal.reason, 130);
      if (signal.aborted) abort();
      signal.addEventListener('abort', abort);
      this.#callbacks.push(() => signal.removeEventListener('abort', abort));
    }
    let response: CliResponse;
    try {
      let request = this.latest;
      if (request.direct) {
        request = new Request(this, request, { command: await directCommand(request.app, command) });
      }
      response = await this.#unlessStopped(runStack(this, request, 0));
    } catch (error) {
      response = new Response(() => Promise.reject(error));
    }
    return new Response((write) => this.#finish(response, write));
  }

  /** Waits for `work`, but once the request is stopped, only for the rest of the grace period. */
  #unlessStopped<T>(work: PromiseLike<T>): PromiseLike<T> {
    // Nothing can stop a plain `invoke`.
    if (!(this.#init.signal || this.#init.onStart || this.latest.parent)) return work;
    return new Promise((resolve, reject) => {
      this.#giveUp = reject;
      work.then(resolve, reject);
    });
  }

  async #finish(response: CliResponse, write: Write): Promise<Outcome> {
    const { flush } = this.#init.host;
    let outcome: Outcome;
    try {
      this.throwIfStopped();
      outcome = await this.#unlessStopped(
        response.pipe((chunk) => {
          this.throwIfStopped();
          return chunk.data.length ? write(chunk) : undefined;
        }),
      );
      if (flush && !this.stopped) await this.#unlessStopped(Promise.resolve(flush()));
      this.throwIfStopped();
    } catch (thrown) {
      const { reason: error, exitCode } = this.stopped ?? { reason: thrown };
      if (exitCode !== undefined) outcome = exitCode ? { exitCode, error } : { exitCode };
      else {
        outcome = await this.#report(error, async (data) => {
          const sent = (async () => {
            await write({ stream: 'stderr', data });
            await flush?.();
          })();
          if (!this.stopped) await this.#unlessStopped(sent);
          else sent.catch(() => {});
        });
      }
    }
    return this.#close(outcome);
  }

  throwIfStopped(): void {
    if (this.stopped) throw this.stopped.reason;
  }

  /** Words an error and sends it. Should even that fail, the exit code still tells. */
  async #report(error: unknown, send: (text: string) => unknown): Promise<Outcome> {
    let failure = { exitCode: 1, text: '' };
    try {
      failure = await reportError(error, this.latest);
      await send(failure.text);
    } catch {}
    return { exitCode: failure.exitCode, error };
  }

  #close(outcome: Outcome): Awaitable<Outcome> {
    if (this.#grace) clearTimeout(this.#grace);
    if (!this.#closing) {
      // Marked as closing before any callback runs, so that one which stops the request or adds another sees that.
      const hasWork = this.#callbacks.length || this.#children?.size;
      this.#closing = hasWork ? Promise.resolve(outcome).then((end) => this.#runCallbacks(end)) : outcome;
      if (!hasWork) this.#onClosed?.();
    }
    return this.#closing;
  }

  async #runCallbacks(ended: Outcome): Promise<Outcome> {
    let outcome = ended;
    for (const child of this.#children ?? []) {
      child.stop(new Error('the request that dispatched this one has ended'), 1);
      await child.#close(outcome);
    }
    while (this.#callbacks.length) {
      try {
        await this.#callbacks.pop()?.(outcome);
      } catch (error) {
        const failed = await this.#report(error, this.#init.host.notify);
        if (!outcome.exitCode) outcome = { ...outcome, ...failed };
      }
    }
    this.#onClosed?.();
    return outcome;
  }
}

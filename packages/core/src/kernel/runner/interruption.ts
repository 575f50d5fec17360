import type { Outcome } from '../contract/response.js';
import { causeChain } from '../contract/thrown.js';
import { isClosedPipe } from '../response/closed-pipe.js';
import type { Runtime } from './exchange.js';

/** Why a request is cut short. With no exit code it is a failure, which is reported. */
export interface Cause {
  readonly reason: unknown;
  readonly exitCode: number | undefined;
}

/** The longest time that a timer can wait. */
const MAX_TIMEOUT_MS = 2 ** 31 - 1;

/** Whether an error only tells that the request was cut short for this reason. */
const comesFrom = (error: unknown, reason: unknown): boolean =>
  causeChain(error).some((each) => each === reason || Object(each).name === 'AbortError');

/** The ways in which one request is cut short: its `signal`, and the grace that its handler has to unwind. */
export class Interruption {
  /** Set once the request is stopped: it starts no more work and writes no more output. */
  stopped: Cause | undefined;
  /** Set once `signal` is aborted. That alone only asks the handler to end. */
  #aborted: Cause | undefined;
  #controller: AbortController | undefined;
  /** Where `signal` was last read. Its listeners run there, so that what they print is their request's. */
  #listenerScope: object | undefined;
  #giveUp: ((reason: unknown) => void) | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly runtime: Runtime) {}

  /** It is made when it is first read, since that is costly. */
  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    this.#listenerScope = this.runtime.currentScope() ?? this.#listenerScope;
    if (this.#aborted) this.#controller.abort(this.#aborted.reason);
    return this.#controller.signal;
  }

  abort(cause: Cause): void {
    this.#aborted ??= cause;
    this.runtime.inScope(this.#listenerScope, () => this.#controller?.abort(cause.reason));
  }

  stop(cause: Cause, grace: number): void {
    this.stopped = cause;
    this.#timer = setTimeout(() => this.#giveUp?.(cause.reason), Math.min(grace, MAX_TIMEOUT_MS));
    this.abort(cause);
  }

  /** Waits for `work`, but once the request is stopped, only for the rest of the grace period. */
  race<T>(work: PromiseLike<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.#giveUp = reject;
      work.then(resolve, reject);
    });
  }

  end(): void {
    if (this.#timer) clearTimeout(this.#timer);
  }

  /** What becomes of a body that has run to its end. Throws the reason of a stop that is a failure. */
  outcomeOfEnd(outcome: Outcome): Outcome {
    if (this.stopped?.exitCode === 0) return { exitCode: outcome.exitCode };
    if (this.stopped) throw this.stopped.reason;
    const asked = this.#controller && this.#aborted?.exitCode;
    return asked && !outcome.exitCode ? { ...outcome, exitCode: asked } : outcome;
  }

  /** The outcome of a request that has thrown, if there is nothing to report. */
  quietOutcome(thrown: unknown): Outcome | undefined {
    const { reason, exitCode } = this.stopped ?? this.#aborted ?? {};
    if (exitCode === undefined) return undefined;
    if (this.stopped && exitCode) return { exitCode, error: reason };
    const isPipe = isClosedPipe(reason);
    const isOnlyAskedToEnd = !this.stopped;
    const isHandlersOwnError = !comesFrom(thrown, reason);
    // After a closed pipe, or a signal that the program handles itself, the handler goes on and can fail in its own right.
    if ((isPipe || isOnlyAskedToEnd) && isHandlersOwnError) return undefined;
    return { exitCode: (isPipe && reason.exitCode) || exitCode };
  }

  /** The error to report for a request that has thrown. */
  errorOf(thrown: unknown): unknown {
    return this.stopped && this.stopped.exitCode === undefined ? this.stopped.reason : thrown;
  }
}

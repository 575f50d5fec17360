import type { Exchange } from '../../kernel/runner/exchange.js';
import { patches } from '../process-state.js';
import { enlist } from './host.js';

/** The signals that end a run, and the exit code that a shell shows for each. */
export const EXIT_CODES = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 } as const;
export type Signal = keyof typeof EXIT_CODES;
const SIGNALS = Object.keys(EXIT_CODES) as Signal[];

/** One Ctrl-C can arrive twice within this time: from the terminal, and from a parent such as npm that passes it on. */
const ECHO_MS = 100;

/** How many listeners the `signal-exit` package has. They only wait to be the last, and then end the process. */
function signalExitListeners(): number {
  const emitters = [
    Reflect.get(globalThis, Symbol.for('signal-exit emitter')),
    Reflect.get(globalThis.process, '__signal_exit_emitter__'),
  ];
  return emitters.reduce((sum, emitter) => sum + (emitter?.count ?? 0), 0);
}

/** What the signals do to one run. */
export class Signals {
  /** The signal that is ending the run. */
  received: Signal | undefined;
  isCaught = false;
  readonly #exchange: () => Exchange;
  readonly #handlers = new Set<{ value: { readonly signal: Signal; readonly handler: () => void } }>();
  #last = { signal: '', time: 0 };

  constructor(exchange: () => Exchange) {
    this.#exchange = exchange;
  }

  /**
   * Signals are caught only once there is something to clean up. Until then the system's default is quicker and surer:
   * it also ends a handler that blocks the event loop.
   */
  readonly catch = (): void => {
    if (this.isCaught) return;
    this.isCaught = true;
    patches.inScope(undefined, () => {
      for (const signal of SIGNALS) globalThis.process.prependListener(signal, this.#listeners[signal]);
    });
  };

  /** From now on a signal ends the process at once, unless the program listens for it. */
  release(): void {
    if (this.isCaught) for (const signal of SIGNALS) globalThis.process.off(signal, this.#listeners[signal]);
  }

  readonly onInterrupt = (handler: () => void, signal: Signal = 'SIGINT'): (() => void) => {
    this.catch();
    return enlist(this.#handlers, { signal, handler });
  };

  readonly #listeners = {
    SIGHUP: () => this.#receive('SIGHUP'),
    SIGINT: () => this.#receive('SIGINT'),
    SIGTERM: () => this.#receive('SIGTERM'),
  };

  #receive(signal: Signal): void {
    const time = performance.now();
    if (this.received || (signal === this.#last.signal && time - this.#last.time < ECHO_MS)) return;
    this.#last = { signal, time };
    const interrupt = [...this.#handlers].findLast(({ value }) => value.signal === signal);
    if (interrupt) {
      interrupt.value.handler();
      return;
    }

    const exchange = this.#exchange();
    const reason = new DOMException(`Interrupted by ${signal}`, 'AbortError');
    if (globalThis.process.listenerCount(signal) > 1 + signalExitListeners()) {
      // The program has its own listener, and so decides when the run ends. To a daemon, SIGHUP means "reload".
      if (signal !== 'SIGHUP') exchange.abort(reason, EXIT_CODES[signal]);
      return;
    }
    this.received = signal;
    // Cleaning up waits for the echo, since only the system's default can end a clean-up that blocks.
    exchange.delayCleanUp(new Promise<void>((done) => setTimeout(done, ECHO_MS)).then(() => this.release()));
    exchange.stop(reason, EXIT_CODES[signal]);
  }
}

import { type ChildProcess, spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import type { CliRequest } from '@conrack/core';

/** The host would end the run for these. */
const ENDING = ['SIGHUP', 'SIGINT', 'SIGTERM'] as const;
const RELAYED: readonly NodeJS.Signals[] = [...ENDING, 'SIGQUIT', 'SIGUSR1', 'SIGUSR2', 'SIGALRM', 'SIGWINCH'];

/** How long the witness has to say that it got a signal too. */
const WITNESS_MS = 50;
/** The host takes a signal that comes this soon after the same one for its echo. */
const ECHO_MS = 110;

/**
 * A signal to the whole process group, as Ctrl-C is, has reached the program already. Node does not say how a signal was
 * sent, so this shell waits in the same group, and names each one that it gets. It ends when its stdin does.
 */
const WITNESS = `for name in ${RELAYED.map((signal) => signal.slice(3)).join(' ')}; do trap "echo SIG$name; got=1" $name; done
while got=; read line; [ "$got" ]; do :; done`;

/** Gives a program each signal that this process gets, in place of letting it end the run. */
export class SignalRelay {
  readonly #request: CliRequest;
  readonly #witness = spawn('/bin/sh', ['-c', WITNESS], { stdio: ['pipe', 'pipe', 'ignore'], env: {} });
  /** When the witness last got each signal, and when this process did. */
  readonly #witnessed = new Map<string, number>();
  readonly #received = new Map<string, number>();
  readonly #releases: ((() => void) | undefined)[];
  #program: ChildProcess | undefined;

  constructor(request: CliRequest) {
    this.#request = request;
    // With no shell, every signal is passed on.
    this.#witness
      .on('error', () => {})
      .on('exit', (_code, signal) => this.#witnessed.set(`${signal}`, performance.now()));
    this.#witness.stdout?.on('data', (text) => {
      for (const signal of `${text}`.split('\n')) this.#witnessed.set(signal, performance.now());
    });
    this.#releases = ENDING.map((signal) => request.host.onInterrupt?.(() => {}, signal));
    for (const signal of RELAYED) {
      const listener = (): void => void this.#relay(signal);
      process.on(signal, listener);
      this.#releases.push(() => process.off(signal, listener));
    }
  }

  readonly onStart = (program: ChildProcess): void => {
    this.#program = program;
  };

  async #relay(signal: NodeJS.Signals): Promise<void> {
    const time = performance.now();
    this.#received.set(signal, time);
    await sleep(WITNESS_MS);
    const hasReachedGroup = (this.#witnessed.get(signal) ?? -Infinity) > time - WITNESS_MS;
    if (!hasReachedGroup) this.#program?.kill(signal);
  }

  /** Gives the signals back. If one has ended the program, it ends this process too, as a calling shell expects. */
  async end(): Promise<void> {
    const signal = ENDING.find((each) => each === this.#program?.signalCode);
    const isMeantForUs = !!signal && this.#received.has(signal);
    if (isMeantForUs) await sleep(ECHO_MS);
    this.#witness.stdin?.destroy();
    for (const release of this.#releases) release?.();
    if (!isMeantForUs) return;
    process.kill(process.pid, signal);
    await sleep(WITNESS_MS, undefined, { signal: this.#request.signal });
  }
}

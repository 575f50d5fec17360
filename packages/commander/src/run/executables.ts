import type { AsyncLocalStorage } from 'node:async_hooks';
import type { ChildProcess, SpawnOptions } from 'node:child_process';
import { type CliRequest, UsageError } from '@conrack/core';
import type { Command as Commander } from 'commander';
import { isOnProcess } from './host.js';

type Start = (options: SpawnOptions) => ChildProcess;

/** The signals that commander passes on to a child. It never stops listening for them. */
const SIGNALS = ['SIGUSR1', 'SIGUSR2', 'SIGTERM', 'SIGINT', 'SIGHUP'] as const;

let running: AsyncLocalStorage<Executables> | undefined;

/** commander has no setting for how it starts a child, so `spawn` is wrapped, once. Other calls pass untouched. */
function interceptSpawn(): AsyncLocalStorage<Executables> {
  const storage = new (process.getBuiltinModule('async_hooks').AsyncLocalStorage)<Executables>();
  const childProcess = process.getBuiltinModule('child_process');
  childProcess.spawn = new Proxy(childProcess.spawn, {
    apply(spawn, self, args) {
      const executables = storage.getStore();
      if (!executables?.isExpecting) return Reflect.apply(spawn, self, args);
      return executables.start((options) => Reflect.apply(spawn, self, [args[0], args[1], options]));
    },
  });
  return storage;
}

/** Makes a stand-alone executable subcommand, which commander starts and does not wait for, part of its request. */
export class Executables {
  /** commander is about to run a subcommand, and has not begun to parse that one's words. */
  isExpecting = false;
  readonly #request: CliRequest;
  /** The values of a direct request. */
  readonly #operands: readonly string[];
  #ended: Promise<void> | undefined;

  constructor(request: CliRequest, operands: readonly string[]) {
    this.#request = request;
    this.#operands = operands;
  }

  get hasStarted(): boolean {
    return !!this.#ended;
  }

  /** Runs commander's parse, and waits for the executable that it starts. */
  async watch(parse: () => Promise<unknown>): Promise<void> {
    running ??= interceptSpawn();
    await running.run(this, parse);
    await this.#ended;
  }

  /** commander does not tell which subcommands are executables, but parses the words of every other. */
  expect(subcommand: Commander): void {
    const { parseOptions } = subcommand;
    this.isExpecting = true;
    subcommand.parseOptions = (words) => {
      this.isExpecting = false;
      return parseOptions.call(subcommand, words);
    };
  }

  /** Starts the child in commander's place. */
  start(spawn: Start): ChildProcess {
    this.isExpecting = false;
    if (this.#operands.some((word) => /^-./.test(word))) {
      throw new UsageError(
        "a value cannot start with '-' here: this command is another program, which would read a flag",
      );
    }
    const { host, terminal, formatter, env, cwd } = this.#request;
    const isAtTerminal = terminal.stdout && !!host.openTerminal?.();
    const inherits = !formatter?.format && (isOnProcess(this.#request) || isAtTerminal);
    const stdin = inherits || isOnProcess(this.#request) ? 'inherit' : 'pipe';
    host.flush?.();
    const stdio: SpawnOptions['stdio'] = inherits ? 'inherit' : [stdin, 'pipe', 'pipe'];
    const child = spawn({ stdio, env: { ...process.env, ...env }, cwd });
    this.#ended = this.#follow(child);
    return child;
  }

  /** Joins a child to the request. commander hears of its end only when its output has been passed on. */
  async #follow(child: ChildProcess): Promise<void> {
    const listenersBefore = new Set(SIGNALS.flatMap((signal) => process.listeners(signal)));
    // commander adds its listeners as soon as `spawn` returns.
    await undefined;
    const forwarders = SIGNALS.flatMap((signal) =>
      process.listeners(signal).flatMap((listener) => (listenersBefore.has(listener) ? [] : [{ signal, listener }])),
    );
    const stopForwarding = (): void => {
      for (const { signal, listener } of forwarders) process.off(signal, listener);
    };
    const listeners = { close: child.listeners('close'), error: child.listeners('error') };
    child.removeAllListeners('error');
    for (const listener of listeners.close.slice(-1)) child.off('close', listener as () => void);

    if (!isOnProcess(this.#request)) {
      // The signals of a server or a test run are not this request's.
      stopForwarding();
      this.#request.onClose(() => child.kill());
    }
    if (child.stdin) process.stdin.pipe(child.stdin.on('error', () => {}));
    child.stdout?.pipe(process.stdout, { end: false });
    child.stderr?.pipe(process.stderr, { end: false });

    const [event, detail] = await new Promise<['close' | 'error', unknown]>((done) => {
      child.once('close', (code) => done(['close', code])).on('error', (error) => done(['error', error]));
    });
    stopForwarding();
    listeners[event].at(-1)?.(detail);
  }
}

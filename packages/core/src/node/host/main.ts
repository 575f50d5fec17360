import type { MainSettings } from '../../kernel/contract/declarations.js';
import { ContractError } from '../../kernel/contract/errors.js';
import type { Exchange, ExchangeInit } from '../../kernel/runner/exchange.js';
import { plainFailure } from '../../kernel/runner/plain-failure.js';
import { patches } from '../process-state.js';
import { cancelExit, exitBySignal, exitSoon } from './exit.js';
import { connectStreams, realStdin } from './host.js';
import { Output } from './output.js';
import { Signals } from './signals.js';
import { processTerminal } from './terminal.js';

// There is one process, however often `main` is called. The last run's listener stays, for what is printed after it.
let sharedOutput: Output | undefined;
let lastExitListener = (_exitCode: number): void => {};

/** The process's working directory. It may have been deleted. */
export function workingDirectory(): string {
  try {
    return globalThis.process.cwd();
  } catch {
    return globalThis.process.env.PWD ?? '/';
  }
}

/** The process host: runs one request on the process's arguments, streams and signals. */
export async function main(
  open: (init: ExchangeInit) => Exchange,
  args: readonly string[] = globalThis.process.argv.slice(2),
  { grace }: MainSettings = {},
): Promise<void> {
  if (grace !== undefined && !(typeof grace === 'number' && grace >= 0)) {
    throw new ContractError("main(): set 'grace' to milliseconds, 0 or more");
  }
  const { process } = globalThis;
  sharedOutput ??= new Output();
  const output = sharedOutput;
  const terminal = processTerminal();
  const streams = connectStreams(output, terminal);
  const signals = new Signals(() => exchange);
  let isOver = false;
  /** The process must end with the run, even if timers or sockets are left. */
  let mustExit = false;

  function exitWhenDone(): void {
    mustExit = true;
    if (isOver) exitSoon();
  }

  /** An error from outside the request's own promises. It counts even when it comes after the end. */
  function onStrayError(error: unknown): void {
    if (exchange.stop(error)) return;
    const { text, exitCode } = plainFailure(error, exchange.latest);
    process.exitCode ||= exitCode;
    streams.host.notify(exchange.mask(text));
    exitWhenDone();
  }
  const onIdle = (): void => onStrayError(new ContractError('the command waits for a promise that can never settle'));

  function onExit(exitCode: number): void {
    signals.release();
    output.finish();
    streams.releaseHeld();
    exchange.closeAtExit(exitCode);
  }

  output.events = {
    onHold: signals.catch,
    onFailure(stream, cause, isClosed) {
      if (stream === 'stderr') {
        if (!isClosed) process.exitCode ||= 1;
      } else if (isClosed) {
        exchange.stop(Object.assign(new Error("stdout's reader has gone", { cause }), { code: 'EPIPE' }), 0);
        exitWhenDone();
      } else onStrayError(new Error('cannot write the output', { cause }));
    },
  };

  const exchange = open({
    args,
    env: process.env,
    cwd: workingDirectory(),
    stdin: { [Symbol.asyncIterator]: () => realStdin()[Symbol.asyncIterator]() },
    terminal,
    host: { ...streams.host, onInterrupt: signals.onInterrupt, isProcess: true, exitWhenDone },
    grace,
    onGuard: signals.catch,
    onHandler: streams.endStartUp,
    onThrow: streams.divertHeld,
  });

  cancelExit();
  patches.interceptStrayErrors(onStrayError);
  process.off('exit', lastExitListener).prependListener('exit', onExit).once('beforeExit', onIdle);
  lastExitListener = onExit;
  // The first process of a container has no default action for a signal.
  if (process.pid === 1) signals.catch();

  const response = await exchange.start();
  streams.endStartUp();
  const { exitCode, error } = await response.pipe(streams.write);
  process.off('beforeExit', onIdle);

  // A signal that came while the loop was blocked is heard only now.
  if (signals.isCaught) await new Promise((done) => setImmediate(setImmediate, done));
  signals.release();
  process.exitCode = exitCode || process.exitCode;
  if (signals.received) return exitBySignal(signals.received, output);
  await output.flush();
  isOver = true;
  if (mustExit || error !== undefined) exitSoon();
}

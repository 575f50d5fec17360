import type { App } from '../../contract/declarations.js';
import { ContractError } from '../../contract/errors.js';
import type { Stop } from '../../contract/request.js';
import { workingDirectory } from '../invoke.js';
import { crash, dieBy, exitSoon } from './exit.js';
import { createHost, enlist } from './host.js';
import { createOutput } from './output.js';
import { processTerminal } from './terminal.js';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** A handler's own `console.log` has met a closed pipe. Only the stream's state tells that from any other socket. */
const isStdoutClosed = (error: unknown): boolean =>
  (error as NodeJS.ErrnoException | undefined)?.code === 'EPIPE' &&
  !!(globalThis.process.stdout as { _writableState?: { errorEmitted?: boolean } })._writableState?.errorEmitted;

/** The listener that the last run left behind, to hear of errors after its end. */
let lingering = (_: unknown): void => {};

/** The process host. */
export async function main({ handle, name }: App, args?: readonly string[]): Promise<void> {
  const { process } = globalThis;
  const terminal = processTerminal();
  const interrupts: (() => void)[] = [];
  let stop: Stop = () => false;
  let isGuarded = false;
  let received: NodeJS.Signals | undefined;
  /** Set when the process must end even if work is left: the reader has gone, or something failed. */
  let mustExit = false;
  let hasFailed = false;
  let onFinished = (): void => {};
  const finished = new Promise<void>((done) => {
    onFinished = done;
  });

  const onSignal = (signal: NodeJS.Signals): void => {
    const interrupt = signal === 'SIGINT' && interrupts.at(-1);
    if (interrupt) {
      interrupt();
      return;
    }
    received = signal;
    // With no listener left, a second signal ends the process at once. Other listeners still hear this one.
    queueMicrotask(() => SIGNALS.map((each) => process.removeAllListeners(each)));
    stop(new DOMException(`Interrupted by ${signal}`, 'AbortError'), signal === 'SIGINT' ? 130 : 143);
  };

  // Signals are caught only once there is something to clean up. Until then the system's default is quicker and
  // surer: it also ends a handler that blocks the event loop.
  const guard = (): void => {
    if (!isGuarded) for (const signal of SIGNALS) process.on(signal, onSignal);
    isGuarded = true;
  };

  /** An error from outside the request's own promises. It counts even when it comes after the end. */
  const onStray = (error: unknown): void => {
    if (isStdoutClosed(error)) {
      mustExit = true;
      if (!stop(error, 0)) finished.then(exitSoon);
      return;
    }
    if (stop(error)) return;
    hasFailed = true;
    crash(error, name, finished, output);
  };
  const onIdle = (): void => onStray(new ContractError('the command waits for a promise that can never settle'));

  const output = createOutput({
    onHold: guard,
    onFailure(stream, cause, isClosed) {
      if (stream === 'stderr') hasFailed ||= !isClosed;
      else if (isClosed) mustExit = stop(cause, 0);
      else onStray(new Error('cannot write the output', { cause }));
    },
  });

  const { host, write } = createHost(output, terminal, (handler) => {
    guard();
    return enlist(interrupts, () => handler());
  });

  // The first process of a container has no default action for a signal.
  if (process.pid === 1) guard();
  process.off('uncaughtException', lingering).on('uncaughtException', onStray).once('beforeExit', onIdle);
  lingering = onStray;
  const response = await handle({
    args: args ?? process.argv.slice(2),
    env: process.env,
    cwd: workingDirectory(),
    stdin: { [Symbol.asyncIterator]: () => process.stdin[Symbol.asyncIterator]() },
    terminal,
    host,
    onGuard: guard,
    onStart(given) {
      stop = given;
    },
  });
  const { exitCode, error } = await response.pipe(write);
  process.off('beforeExit', onIdle);

  if (isGuarded) {
    // A signal that came while the loop was blocked is heard only now.
    await new Promise((done) => setImmediate(setImmediate, done));
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
  if (!received) await output.flush();
  process.exitCode = exitCode || (hasFailed ? 1 : process.exitCode);
  onFinished();
  if (received) await dieBy(received, output);
  else if (mustExit || (exitCode !== 2 && error !== undefined)) exitSoon();
}

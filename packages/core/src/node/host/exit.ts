import { patches } from '../process-state.js';
import { realStdin } from './host.js';
import type { Output } from './output.js';
import { EXIT_CODES, type Signal } from './signals.js';
import { isTerminal } from './terminal.js';

/** How long a signal waits for a reader to take the output that is still queued. */
const LAST_FLUSH_MS = 250;

const wait = (ms: number): Promise<void> => new Promise((done) => setTimeout(done, ms));

/** Node does this by itself at an exit, but not for a signal that the process sends to itself. */
function restoreTerminal(): void {
  try {
    const stdin = isTerminal(0) ? realStdin() : undefined;
    // A terminal that has hung up refuses, by an event.
    if (stdin?.isRaw) stdin.on('error', () => {}).setRawMode(false);
  } catch {}
}

/** Ends the process by the signal, so that a calling shell sees it as interrupted. */
export async function exitBySignal(signal: Signal, output: Output): Promise<void> {
  const { process } = globalThis;
  await Promise.race([output.flush(), wait(LAST_FLUSH_MS)]);
  if (output.flush()) output.abandon();
  restoreTerminal();
  // Windows has no signals, and would end the process with code 1.
  if (process.platform !== 'win32') {
    process.kill(process.pid, signal);
    await wait(LAST_FLUSH_MS);
  }
  patches.inScope(undefined, () => process.exit(EXIT_CODES[signal]));
}

let pendingExit: ReturnType<typeof setInterval> | undefined;

export const cancelExit = (): void => pendingExit && clearInterval(pendingExit);

/** Ends a process that timers or sockets would keep alive, once its streams have nothing left to write. */
export function exitSoon(): void {
  const exitIfIdle = (): void => {
    if (!patches.isStreamBusy('stdout') && !patches.isStreamBusy('stderr')) globalThis.process.exit();
  };
  cancelExit();
  pendingExit = patches.inScope(undefined, () => setInterval(exitIfIdle, 10).unref());
}

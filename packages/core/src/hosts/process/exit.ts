import { plainFailure } from '../../runner/report-error.js';
import type { Output } from './output.js';

/** How long a signal waits for a reader to take the output that is still queued. */
const LAST_FLUSH_MS = 250;

/** Ends the process by the signal, so that a calling shell sees it as interrupted. */
export async function dieBy(signal: NodeJS.Signals, output: Output): Promise<void> {
  const { process } = globalThis;
  await Promise.race([output.flush(), new Promise((done) => setTimeout(done, LAST_FLUSH_MS))]);
  process.removeAllListeners(signal);
  process.kill(process.pid, signal);
  await new Promise((done) => setTimeout(done, LAST_FLUSH_MS));
  process.exit(signal === 'SIGINT' ? 130 : 143);
}

/** Ends a process that timers or sockets would keep alive, once `console.log` has nothing left to write. */
export function exitSoon(): void {
  const { process } = globalThis;
  const isWriting = (stream: NodeJS.WriteStream): boolean => stream.writableLength > 0 && !stream.errored;
  setInterval(() => isWriting(process.stdout) || isWriting(process.stderr) || process.exit(), 10).unref();
}

/** Reports an error that came when the request was closing or closed. */
export async function crash(error: unknown, name: string, finished: Promise<void>, output: Output): Promise<void> {
  const { process } = globalThis;
  const { text, exitCode } = plainFailure(error, name, process.env.CONRACK_DEBUG === '1');
  process.exitCode ||= exitCode;
  await output.write({ stream: 'stderr', data: text });
  await output.flush();
  await finished;
  exitSoon();
}

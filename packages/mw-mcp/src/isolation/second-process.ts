// Node cannot move a descriptor. So the program is started again with nothing on its stdin, stderr for its stdout, and
// the protocol on descriptors 3 and 4, where no handler or child looks for it.

import type { ChildProcess } from 'node:child_process';
import type { Readable, Writable } from 'node:stream';
import type { CliRequest } from '@conrack/core';
import type { ProcessStart } from './process-start.js';
import { restart } from './restart.js';

/** How a process ended: one of the two is set. */
interface Exit {
  readonly code: number | null;
  readonly signal: NodeJS.Signals | null;
}

/** The second process, as the first sees it. */
export interface SecondProcess {
  readonly requests: Writable;
  readonly answers: Readable;
  readonly exited: Promise<Exit>;
}

const PASSED_ON = ['SIGHUP', 'SIGINT', 'SIGQUIT', 'SIGTERM', 'SIGUSR2'] as const;

/** The second start may take this much longer than the first did, before it counts as stuck, on a lock for one. */
const SPARE_START_MS = 10_000;

/** Sends the child the signals that this process gets, for as long as the child lives. */
function passSignalsOn(child: ChildProcess): void {
  // There a console's Ctrl-C reaches both processes, and `kill` would leave no time to clean up.
  if (process.platform === 'win32') return;
  for (const signal of PASSED_ON) {
    // It is gone again before the host looks, which would take it for the program's own listener and not end the run.
    const listen = (): unknown => process.prependOnceListener(signal, passOn);
    const passOn = (): void => {
      child.kill(signal);
      queueMicrotask(listen);
    };
    listen();
    child.once('exit', () => process.off(signal, passOn));
  }
}

/** Resolves once the second process has said, with an empty line, that it has reached the `mcp` command. */
function whenReady(child: ChildProcess, { answers, exited }: SecondProcess): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  return new Promise<void>((resolve, reject) => {
    const giveUp = (reason: string): void => reject(new Error(reason));
    timer = setTimeout(giveUp, performance.now() + SPARE_START_MS, 'it took too long');
    child.on('error', reject);
    exited.then(({ code, signal }) => giveUp(`it ended with ${signal ?? `exit code ${code}`}`));
    answers.on('readable', function takeGreeting() {
      if (!answers.read(1)) return;
      answers.off('readable', takeGreeting);
      resolve();
    });
  }).finally(() => clearTimeout(timer));
}

/** Starts the second process, which then ends with the request. Rejects if it does not come to serve. */
export async function startSecondProcess(server: CliRequest, start: ProcessStart): Promise<SecondProcess> {
  const child = restart(
    start,
    start.argv.slice(2),
    { isAtTerminal: server.terminal.stdin },
    { stdio: ['ignore', 2, 2, 'pipe', 'pipe'] },
  );
  if (!child.pid) throw await new Promise((done) => child.once('error', done));
  // A stream fails when the process has ended, and how it ended tells more.
  const requests = (child.stdio[3] as Writable).on('error', () => {});
  const answers = (child.stdio[4] as Readable).on('error', () => {});
  const exited = new Promise<Exit>((done) => child.once('exit', (code, signal) => done({ code, signal })));
  const second = { requests, answers, exited };

  server.onClose(() => {
    requests.destroy();
    answers.destroy();
    return exited;
  });
  // After `onClose`, which makes the host listen for signals, so as to be ahead of it.
  passSignalsOn(child);

  try {
    await whenReady(child, second);
    return second;
  } catch (error) {
    child.kill('SIGKILL');
    throw error;
  }
}

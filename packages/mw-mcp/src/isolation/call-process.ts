// A call in a process of its own, as the server sees it. The process gets its order on descriptor 3 and reports on 4, so
// that its stdout and stderr hold just what it and its children print.
import { type ChildProcess, spawnSync } from 'node:child_process';
import { constants } from 'node:os';
import type { Readable, Writable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { type CliRequest, findInput, inputsFor, type RawValue } from '@conrack/core';
import type { Run } from '../call/call-tool.js';
import type { Messages } from '../messages.js';
import { linesOf } from './first-process.js';
import type { ProcessStart } from './process-start.js';
import { restart } from './restart.js';
import type { CallOrder } from './run-call.js';

/** How long a call that is stopped has to clean up before it is killed. */
const GRACE_MS = 2000;
/** How long the pipes may stay open after the process has ended. What it left running may hold them for ever. */
const LINGER_MS = 250;

/**
 * The arguments of a call's process. A program with its own parser may look at them, so it gets the words that the call
 * stands for. Any other gets a flag that runs nothing by itself. No secret is among them, since every user can list them.
 */
async function wordsFor(server: CliRequest, { tool: { command }, order }: Run): Promise<readonly string[]> {
  if (!command.program) return ['--conrack-call'];
  const sources = await inputsFor(server, command).catch(() => []);
  const inputs = [{ kind: 'args', origin: '', values: order.values }, ...sources.filter(({ kind }) => kind === 'args')];
  const values: Record<string, RawValue | undefined> = {};
  for (const option of command.declared.filter(({ ofProgram, spec }) => ofProgram && !spec.secret)) {
    values[option.id] = findInput(inputs, option)?.values[option.id];
  }
  // Values that no words can give are refused by the call itself, in the parser's words.
  const words = await command.services.syntax?.write(command, values).catch(() => []);
  return [...command.path, ...(words ?? [])].map((word) => word.replaceAll('\0', ''));
}

/** Signals the process and all that it has started, which are a process group. */
function signalAll({ pid }: ChildProcess, signal: NodeJS.Signals): void {
  if (pid === undefined) return;
  if (process.platform === 'win32') {
    spawnSync(`${process.env.SystemRoot}\\System32\\taskkill.exe`, ['/pid', `${pid}`, '/t', '/f'], {
      windowsHide: true,
    });
    return;
  }
  try {
    process.kill(-pid, signal);
  } catch {
    // They have all ended.
  }
}

async function stop(child: ChildProcess, closed: Promise<unknown>): Promise<void> {
  signalAll(child, 'SIGTERM');
  await Promise.race([closed, sleep(GRACE_MS, undefined, { ref: false })]);
  signalAll(child, 'SIGKILL');
}

async function runProcess(server: CliRequest, start: ProcessStart, messages: Messages, run: Run): Promise<number> {
  const { order, signal, write, onReport } = run;
  const words = await wordsFor(server, run);
  signal.throwIfAborted();
  const stdio = ['ignore', 'pipe', 'pipe', 'pipe', 'pipe'] as const;
  const child = restart(start, words, { isCall: true }, { stdio: [...stdio], detached: process.platform !== 'win32' });
  if (!child.pid) throw await new Promise((done) => child.once('error', done));
  const [, stdout, stderr, orders, reports] = child.stdio as [null, Readable, Readable, Writable, Readable];

  const sent: CallOrder = { ...order, serverArgs: start.argv.slice(2) };
  // A stream fails when the process has ended, and how it ended tells more.
  orders.on('error', () => {}).end(JSON.stringify(sent));
  stdout.on('data', (data) => write({ stream: 'stdout', data }));
  stderr.on('data', (data) => write({ stream: 'stderr', data }));
  const reading = (async () => {
    for await (const line of linesOf(reports)) onReport(JSON.parse(line));
  })().catch(() => {});

  const exited = new Promise((done) => child.once('exit', done));
  const closed = Promise.all([reading, new Promise((done) => child.once('close', done))]);
  let stopped: Promise<void> | undefined;
  const onAbort = (): void => {
    stopped = stop(child, closed);
  };
  signal.addEventListener('abort', onAbort);
  await exited;
  // Had the event loop been blocked all this time, the pipes are read between a timer and an immediate.
  await Promise.race([closed, sleep(LINGER_MS).then(() => new Promise(setImmediate))]);
  await stopped;
  signal.removeEventListener('abort', onAbort);
  for (const pipe of child.stdio) pipe?.destroy();

  const { exitCode, signalCode } = child;
  if (!signalCode) return exitCode ?? 1;
  if (!signal.aborted)
    write({ stream: 'stderr', data: `${server.app.name}: ${messages.callKilled({ signal: signalCode })}\n` });
  return 128 + constants.signals[signalCode];
}

/** Makes the function that runs a call in a process of its own. Past `limit` at once, calls wait for their turn. */
export function processRunner(
  server: CliRequest,
  start: ProcessStart,
  messages: Messages,
  limit: number,
): (run: Run) => Promise<number> {
  const waiting: (() => void)[] = [];
  const running = new Set<Promise<number>>();
  let free = limit;
  // Each is stopped with the server, which must outlast it.
  server.onClose(() => Promise.allSettled(running));

  return async (run) => {
    if (free) free--;
    else await new Promise<void>((proceed) => waiting.push(proceed));
    const ended = runProcess(server, start, messages, { ...run, signal: AbortSignal.any([run.signal, server.signal]) });
    running.add(ended);
    return ended.finally(() => {
      running.delete(ended);
      const next = waiting.shift();
      if (next) next();
      else free++;
    });
  };
}

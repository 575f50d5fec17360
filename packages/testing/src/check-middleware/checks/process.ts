import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Patches, withPatches } from './patch.js';
import type { Fail } from './settings.js';

const CONSOLE = ['log', 'info', 'warn', 'error', 'debug', 'trace', 'dir', 'table', 'group', 'count', 'timeEnd'];

/** Long enough for a write that was put off with a zero timer to show. */
const SETTLE_MS = 10;

function forbid({ replace }: Patches, fail: Fail): void {
  const wrote = (how: string): void => fail('process', `it called ${how}; use the response or request.host.notify`);
  for (const name of CONSOLE) replace(console, name, () => wrote(`console.${name}`));
  for (const name of ['stdout', 'stderr'] as const) {
    replace(process[name], 'write', (args) => {
      wrote(`process.${name}.write`);
      const done = args.at(-1);
      if (typeof done === 'function') queueMicrotask(() => done());
      return true;
    });
  }
  for (const name of ['writeSync', 'writeFileSync']) {
    replace(fs, name, ([target, data], real) => {
      if (target !== 1 && target !== 2) return real();
      wrote(`fs.${name}(${target})`);
      return Buffer.byteLength(data as string);
    });
  }
  replace(process, 'chdir', () => fail('process', 'it called process.chdir; give next() a cwd'));
  replace(process, 'exit', () => {
    fail('process', 'it called process.exit; return an exit code');
    throw new Error('process.exit was called');
  });
}

/** Notes what the process holds now, and gives a function that reports any change and undoes it. */
function remember(fail: Fail): () => void {
  const { exitCode } = process;
  const env = { ...process.env };
  return () => {
    if (process.exitCode !== exitCode) fail('process', 'it set process.exitCode; return an exit code');
    process.exitCode = exitCode;
    for (const name of Object.keys({ ...env, ...process.env })) {
      if (process.env[name] === env[name]) continue;
      fail('process', `it changed process.env.${name}; give next() an env`);
      if (env[name] === undefined) delete process.env[name];
      else process.env[name] = env[name];
    }
  };
}

/** Runs `work`, and fails it for what it does to the process. The process is left as it was. */
export async function watchProcess(fail: Fail, work: () => Promise<void>): Promise<void> {
  const restore = remember(fail);
  const intervals = new Map<number, NodeJS.Timeout>();
  const listeners: [string, () => void][] = [];
  let onListener = (_event: string, _listener: () => void): void => {};

  const install = (patches: Patches): void => {
    forbid(patches, fail);
    patches.replace(globalThis, 'setInterval', (_, real) => {
      const timer = real() as NodeJS.Timeout;
      intervals.set(Number(timer), timer);
      return timer;
    });
    for (const name of ['clearInterval', 'clearTimeout']) {
      patches.replace(globalThis, name, ([timer], real) => {
        intervals.delete(Number(timer));
        return real();
      });
    }
    onListener = (event, listener) => {
      // Core adds this one with the first ContractError.
      if (!patches.isInside() || event === 'uncaughtExceptionMonitor') return;
      fail('process', `it listened for '${String(event)}' on process; use request.signal or request.onClose`);
      listeners.push([event, listener]);
    };
    process.on('newListener', onListener);
  };

  try {
    await withPatches(install, async () => {
      await work();
      await sleep(SETTLE_MS);
    });
  } finally {
    process.off('newListener', onListener);
    for (const [event, listener] of listeners) process.off(event, listener);
    for (const timer of intervals.values()) {
      if (timer.hasRef?.() === false) continue;
      fail('clean-up', 'an interval was left running; clear it in request.onClose, which runs after an error too');
      clearInterval(timer);
    }
    restore();
  }
}

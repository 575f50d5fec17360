import fs from 'node:fs';
import type { Fail } from '../failures.js';
import type { Patches } from '../probe/patch-globals.js';

const CONSOLE_METHODS = ['log', 'info', 'warn', 'error', 'debug', 'trace', 'dir', 'table', 'group', 'count', 'timeEnd'];

function forbidOutput({ replace }: Patches, fail: Fail): void {
  const report = (call: string): void => fail('process', `it called ${call}; use the response or request.host.notify`);
  for (const name of CONSOLE_METHODS) replace(console, name, () => report(`console.${name}`));
  for (const name of ['stdout', 'stderr'] as const) {
    replace(process[name], 'write', (args) => {
      report(`process.${name}.write`);
      const done = args.at(-1);
      if (typeof done === 'function') queueMicrotask(() => done());
      return true;
    });
  }
  for (const name of ['writeSync', 'writeFileSync']) {
    replace(fs, name, ([target, data], real) => {
      if (target !== 1 && target !== 2) return real();
      report(`fs.${name}(${target})`);
      return Buffer.byteLength(data as string);
    });
  }
}

function forbidChdirAndExit({ replace }: Patches, fail: Fail): void {
  replace(process, 'chdir', () => fail('process', 'it called process.chdir; give next() a cwd'));
  replace(process, 'exit', () => {
    fail('process', 'it called process.exit; return an exit code');
    throw new Error('process.exit was called');
  });
}

/** Reports each listener that is added to the process. Gives a function that removes them. */
function watchListeners({ isInside }: Patches, fail: Fail): () => void {
  const added: [event: string, listener: () => void][] = [];
  function onNewListener(event: string, listener: () => void): void {
    // Core adds this one with the first ContractError.
    if (!isInside() || event === 'uncaughtExceptionMonitor') return;
    fail('process', `it listened for '${String(event)}' on process; use request.signal or request.onClose`);
    added.push([event, listener]);
  }
  process.on('newListener', onNewListener);
  return () => {
    process.off('newListener', onNewListener);
    for (const [event, listener] of added) process.off(event, listener);
  };
}

/** Notes the exit code and the environment. Gives a function that reports any change, and undoes it. */
function watchValues(fail: Fail): () => void {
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

/** Fails a middleware for what it does to the process. Gives a function that ends the watch, and undoes any change. */
export function watchProcess(patches: Patches, fail: Fail): () => void {
  const restoreValues = watchValues(fail);
  forbidOutput(patches, fail);
  forbidChdirAndExit(patches, fail);
  const removeListeners = watchListeners(patches, fail);
  return () => {
    removeListeners();
    restoreValues();
  };
}

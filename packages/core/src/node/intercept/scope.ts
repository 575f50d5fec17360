import type { ProcessHandlers, ProcessScope } from '../../kernel/contract/process.js';
import { interceptConsole } from './console.js';
import { interceptDescriptors } from './descriptors.js';
import { currentScope, inScope, type Scope, scopeWith } from './destination.js';
import { asExitCode, closeExitCode, followExitCode, openExitCode } from './exit-code.js';
import { type Method, patch, updateNamedImports } from './patch.js';
import { ignoreUncaughtExits, interceptStrayErrors, noteIfExit, ProcessExit } from './stray-errors.js';
import { interceptStdin, interceptStreams } from './streams.js';

/** Sends all that this process prints, however it does so, to the current destination. */
export function interceptOutput(): void {
  interceptStreams();
  interceptConsole();
  interceptDescriptors();
}

/** Ends a scope's code by a throw, and tells its owner if that code goes on all the same. */
function exitScope(scope: Scope, exitCode: number): ProcessExit {
  const { onExit, onGoingOn } = scope.handlers;
  const exit = new ProcessExit('process.exit() has ended the request');
  let isUnwinding = true;
  const write: ProcessHandlers['write'] = () =>
    isUnwinding ? inScope(scope.parent, () => onGoingOn?.('print')) : undefined;
  scope.hasExited = true;
  scope.handlers = { ...scope.handlers, write, onError() {} };
  inScope(scope.parent, () => {
    setImmediate(() => {
      isUnwinding = false;
      if (!exit.hasComeOut) onGoingOn?.('catch');
    });
    onExit?.(exitCode);
  });
  interceptOutput();
  ignoreUncaughtExits();
  return exit;
}

function interceptExit(): void {
  const { process } = globalThis;
  const make = (original: Method): Method => {
    return (given) => {
      const scope = scopeWith('onExit');
      if (!scope) return original.call(process, given ?? process.exitCode);
      if (!scope.hasExited) throw exitScope(scope, asExitCode(given ?? process.exitCode));
      inScope(scope.parent, () => scope.handlers.onGoingOn?.('exit'));
      throw new ProcessExit('process.exit() has ended the request');
    };
  };
  if (patch(process, 'exit', make)) updateNamedImports();
}

function watchingForExit<T>(work: () => T): T {
  try {
    const result = work();
    if (result instanceof Promise) result.catch(noteIfExit);
    return result;
  } catch (error) {
    noteIfExit(error);
    throw error;
  }
}

function runIn<T>(scope: Scope | undefined, work: () => T): T {
  try {
    return inScope(scope, () => {
      followExitCode();
      return work();
    });
  } finally {
    followExitCode();
  }
}

export function openScope(handlers: ProcessHandlers): ProcessScope {
  if (handlers.write) interceptOutput();
  if (handlers.stdin) interceptStdin();
  if (handlers.onExit) interceptExit();
  if (handlers.onError) interceptStrayErrors();
  const scope: Scope = { parent: currentScope(), handlers, hasExited: false };
  openExitCode(scope);
  return {
    run: (work) => (handlers.onGoingOn ? watchingForExit(() => runIn(scope, work)) : runIn(scope, work)),
    outside: (work) => runIn(scope.parent, work),
    close({ keepStreams } = {}) {
      const { onExit, onGoingOn, onError } = handlers;
      if (!scope.hasExited && !keepStreams) scope.handlers = { onExit, onGoingOn, onError };
      return closeExitCode(scope);
    },
  };
}

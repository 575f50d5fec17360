import type { ProcessHandlers, ProcessScope } from '../../kernel/contract/process.js';
import { interceptConsole } from './console.js';
import { interceptDescriptors } from './descriptors.js';
import { currentScope, inScope, type Scope, scopeWith } from './destination.js';
import { asExitCode, closeExitCode, followExitCode, openExitCode } from './exit-code.js';
import { type Method, patch, updateNamedImports } from './patch.js';
import { ignoreUncaughtExits, interceptStrayErrors, ProcessExit } from './stray-errors.js';
import { interceptStdin, interceptStreams } from './streams.js';

/** Sends all that this process prints, however it does so, to the current destination. */
export function interceptOutput(): void {
  interceptStreams();
  interceptConsole();
  interceptDescriptors();
}

function interceptExit(): void {
  const { process } = globalThis;
  const make = (original: Method): Method => {
    return (given) => {
      const scope = scopeWith('onExit');
      if (!scope) return original.call(process, given ?? process.exitCode);
      if (!scope.hasExited) {
        const exitCode = asExitCode(given ?? process.exitCode);
        const { onExit } = scope.handlers;
        ignoreUncaughtExits();
        scope.hasExited = true;
        scope.handlers = { ...scope.handlers, write() {}, onError() {} };
        inScope(scope.parent, () => onExit?.(exitCode));
      }
      throw new ProcessExit('process.exit() has ended the request');
    };
  };
  if (patch(process, 'exit', make)) updateNamedImports();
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
    run: (work) => runIn(scope, work),
    outside: (work) => runIn(scope.parent, work),
    close({ keepStreams } = {}) {
      if (!scope.hasExited && !keepStreams) scope.handlers = { onExit: handlers.onExit, onError: handlers.onError };
      return closeExitCode(scope);
    },
  };
}

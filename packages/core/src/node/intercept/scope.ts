import { currentScope, inScope, type ProcessHandlers, type Scope, scopeWith } from './destination.js';
import { asExitCode, closeExitCode, followExitCode, openExitCode } from './exit-code.js';
import { interceptOutput } from './output.js';
import { type Method, patch, updateNamedImports } from './patch.js';
import { ignoreUncaughtExits, interceptStrayErrors, ProcessExit } from './stray-errors.js';
import { interceptStdin } from './streams.js';

/** Gives the code that runs in it its own `console`, streams and exit code. `scopeProcess` makes one. */
export interface ProcessScope {
  /** Runs `work`, and all that it starts, in the scope. */
  readonly run: <T>(work: () => T) => T;
  /** Runs `work` outside this scope, in the context that made it. */
  readonly outside: <T>(work: () => T) => T;
  /**
   * Returns the `process.exitCode` that the scope's code has set, or 0. It stops redirecting the streams, unless
   * `keepStreams` is set. `onExit` and `onError` are still called for code that keeps running.
   */
  readonly close: (settings?: { readonly keepStreams?: boolean }) => number;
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

/**
 * Opens a scope in which `handlers` replace parts of `process`, and which has its own `process.exitCode`. It is for
 * hosts and middleware that run other people's code. Close it when that code is done.
 */
export function scopeProcess(handlers: ProcessHandlers): ProcessScope {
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

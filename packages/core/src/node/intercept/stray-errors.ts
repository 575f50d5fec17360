import { currentScope, openScopes, type Scope, scopeWith } from './destination.js';
import { isNode, type Method, patch } from './patch.js';

/** What `process.exit()` throws in a scope, so that the call does not return. */
export class ProcessExit extends Error {
  override name = 'ProcessExit';
  /** It has come out of the code that called `process.exit()`, so no `catch` there has kept it. */
  hasComeOut = false;
}

/** Whether this is the throw of `process.exit()`, which has then come out. */
export function noteIfExit(thrown: unknown): boolean {
  if (thrown instanceof ProcessExit) thrown.hasComeOut = true;
  return thrown instanceof ProcessExit;
}

let onHostError: ((error: unknown) => void) | undefined;

/** Other runtimes can lose track of where an error comes from. The newest scope then answers for it. */
function scopeAtFault(): Scope | undefined {
  if (isNode() || currentScope()) return scopeWith('onError');
  return openScopes.findLast(({ handlers }) => handlers.onError);
}

function onUncaught(error: unknown): void {
  if (noteIfExit(error)) return;
  const handler = scopeAtFault()?.handlers.onError ?? onHostError;
  const { process } = globalThis;
  if (handler) handler(error);
  else if (process.listenerCount('uncaughtException') === 1) {
    // Nobody wants it, so it ends the process as it would without this listener.
    process.off('uncaughtException', onUncaught).off('unhandledRejection', onUncaught);
    process.nextTick(() => {
      throw error;
    });
  }
}

/** Sends unhandled rejections and throws in timers to the scope that they come from, or else to the process host. */
export function interceptStrayErrors(forHost?: (error: unknown) => void): void {
  onHostError = forHost ?? onHostError;
  const { process } = globalThis;
  if (process.listeners('uncaughtException').includes(onUncaught)) return;
  process.on('uncaughtException', onUncaught);
  // Node makes an unhandled rejection an uncaught exception. Bun does not.
  if ('Bun' in globalThis) process.on('unhandledRejection', onUncaught);
}

/** Keeps a `ProcessExit` that nothing catches from passing for a crash, with the program's own listeners too. */
export function ignoreUncaughtExits(): void {
  interceptStrayErrors();
  patch(globalThis.process, 'emit', (original): Method => {
    return function (event, ...args) {
      return noteIfExit(args[0]) || original.call(this, event, ...args);
    };
  });
}

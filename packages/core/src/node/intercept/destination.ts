// Where the process's streams lead for the code that is running now. The patches in this folder all ask here.

import type { AsyncLocalStorage } from 'node:async_hooks';
import type { ProcessHandlers } from '../../kernel/contract/process.js';
import type { Terminal } from '../../kernel/contract/request.js';
import type { Write } from '../../kernel/contract/response.js';

/** What takes the output of `console` and of the process's streams. */
export interface Destination {
  readonly write: Write;
  readonly terminal?: Terminal | undefined;
}

/** The process host's destination, for code that is in no scope. */
export interface HostDestination extends Destination {
  /** Whether a child process with these arguments must not inherit stdout, because that is kept for the response. */
  readonly keepsStdoutFrom: (args: readonly unknown[]) => boolean;
  /** The host does more with the output than write it. */
  readonly isDiverting: boolean;
  /** Sends earlier output on, ahead of a child process. */
  readonly flush: (isBlocking: boolean) => unknown;
}

export interface Scope {
  readonly parent: Scope | undefined;
  handlers: ProcessHandlers;
  hasExited: boolean;
}

/** The scopes that are not closed, oldest first. */
export const openScopes: Scope[] = [];

let storage: AsyncLocalStorage<Scope | undefined> | undefined;
let host: HostDestination | undefined;
let isUnpatched = false;

export const currentScope = (): Scope | undefined => (isUnpatched ? undefined : storage?.getStore());

export function inScope<T>(scope: Scope | undefined, work: () => T): T {
  if (!scope && !storage) return work();
  storage ??= new (globalThis.process.getBuiltinModule('async_hooks').AsyncLocalStorage)();
  return storage.run(scope, work);
}

/** The innermost scope around the running code that has this handler. */
export function scopeWith(handler: keyof ProcessHandlers): Scope | undefined {
  let scope = currentScope();
  while (scope && !scope.handlers[handler]) scope = scope.parent;
  return scope;
}

export function setHostDestination(destination: HostDestination | undefined): void {
  host = destination;
}

export const hostDestination = (): HostDestination | undefined => (isUnpatched ? undefined : host);

/** Undefined where output goes its usual way. */
export const currentDestination = (): Destination | undefined =>
  (scopeWith('write')?.handlers as Destination | undefined) ?? hostDestination();

/** Runs code that must reach the real process. Only its synchronous part does. */
export function unpatched<T>(work: () => T): T {
  const before = isUnpatched;
  isUnpatched = true;
  try {
    return work();
  } finally {
    isUnpatched = before;
  }
}

// `process.exitCode` cannot be replaced, only read and set. So it holds the code of one scope at a time, and the others
// are put away here.
import type { AsyncHook } from 'node:async_hooks';
import { currentScope, openScopes as open, type Scope } from './destination.js';
import { isNode } from './patch.js';

type ExitCode = NodeJS.Process['exitCode'];

/** Holds the code for scopes that run side by side where they cannot be told apart. The first to close takes it. */
const ANY_SCOPE: Scope = { parent: undefined, handlers: {}, hasExited: false };
/** By scope. That of `undefined` is the process's own. */
const putAway = new Map<Scope | undefined, ExitCode>();
let holder: Scope | undefined;
let hook: AsyncHook | undefined;
let isFollowing = false;
let hasClosedAny = false;
/** A scope has opened after another closed. What that one left running must not set the code of this one. */
let mayHaveLeftovers = false;

function giveTo(scope: Scope | undefined): void {
  if (scope === holder) return;
  const { process } = globalThis;
  putAway.set(holder, process.exitCode);
  holder = scope;
  const exitCode = putAway.get(scope);
  if (process.exitCode === exitCode) return;
  process.exitCode = exitCode;
  // Bun ignores `undefined`.
  if (!exitCode && process.exitCode) process.exitCode = 0;
}

function nearestOpen(from: Scope | undefined): Scope | undefined {
  let scope = from;
  while (scope && !open.includes(scope)) scope = scope.parent;
  return scope;
}

const giveToRunningCode = (): void => giveTo(nearestOpen(currentScope()));

/** Scopes whose code may mix swap the exit code at every callback. Only Node can, and only they pay for it. */
function settleHolder(): void {
  const isSideBySide = open.some((scope, place) => place > 0 && nearestOpen(scope.parent) !== open[place - 1]);
  isFollowing = (isSideBySide || (mayHaveLeftovers && open.length > 0)) && isNode();
  if (isFollowing) {
    hook ??= globalThis.process.getBuiltinModule('async_hooks').createHook({ before: giveToRunningCode });
    hook.enable();
    giveToRunningCode();
  } else {
    hook?.disable();
    giveTo(isSideBySide ? ANY_SCOPE : open.at(-1));
  }
}

/** Called when the running code changes scope without waiting. */
export function followExitCode(): void {
  if (isFollowing) giveToRunningCode();
}

/** From now on, what the scope's code sets `process.exitCode` to is its own. */
export function openExitCode(scope: Scope): void {
  open.push(scope);
  mayHaveLeftovers = hasClosedAny;
  settleHolder();
}

/** A number as the system would report it. Throws as `process.exit` does for anything else. */
export function asExitCode(given: unknown): number {
  const exitCode = Number(given ?? 0);
  if (!Number.isInteger(exitCode)) throw new TypeError(`an exit code must be a whole number, not ${String(given)}`);
  return exitCode & 255;
}

/** The code that the scope has set, or 0. */
export function closeExitCode(scope: Scope): number {
  if (!open.includes(scope)) return 0;
  giveTo(undefined);
  const exitCode = putAway.get(scope) || putAway.get(ANY_SCOPE);
  putAway.delete(scope);
  putAway.delete(ANY_SCOPE);
  open.splice(open.indexOf(scope), 1);
  hasClosedAny = true;
  settleHolder();
  return asExitCode(exitCode);
}

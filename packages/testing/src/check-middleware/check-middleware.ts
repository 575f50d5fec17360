import type { Use } from '@conrack/core';
import type { CheckSettings } from './settings.js';

/** Runs take turns, since each watches the one process. */
let previousRun: Promise<unknown> = Promise.resolve();

/**
 * Runs a middleware, or a list of them, through requests that show whether it keeps the contract. Rejects with one
 * error that lists every failed check. The error's `failures` has each as `{ check, rule, reason }`.
 */
export function checkMiddleware(middleware: Use, settings: CheckSettings = {}): Promise<void> {
  const run = previousRun.then(async () => {
    // The checks bring a parser and a router with them, which a program that only uses `lint()` need not load.
    const { runChecks } = await import('./run-checks.js');
    return runChecks(middleware, settings);
  });
  previousRun = run.catch(() => {});
  return run;
}

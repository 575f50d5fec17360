import type { Use } from '@conrack/core';
import type { CheckSettings } from './settings.js';

let queue: Promise<unknown> = Promise.resolve();

/**
 * Runs a middleware, or a list of them, through requests that show whether it keeps the contract. Rejects with one
 * error that lists every failed check. The error's `failures` has each as `{ check, rule, reason }`.
 */
export function checkMiddleware(middleware: Use, settings: CheckSettings = {}): Promise<void> {
  // Runs take turns, since each watches the one process.
  const run = queue.then(async () => (await import('./conform.js')).conform(middleware, settings));
  queue = run.catch(() => {});
  return run;
}

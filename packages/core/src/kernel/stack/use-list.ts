import { checkFields, MIDDLEWARE_FIELDS } from '../contract/check-fields.js';
import type { Middleware, MiddlewareFunction, Use } from '../contract/declarations.js';
import { ContractError } from '../contract/errors.js';

// One object for each function, so that a function listed in two stacks is recognised as the same middleware.
const wrapped = new WeakMap<MiddlewareFunction, Middleware>();

/** The entries of a `use` list as objects, each once. */
export function flattenUse(use: readonly Use[] = []): Middleware[] {
  const entries = (use as unknown[]).flat(Infinity) as (Middleware | MiddlewareFunction)[];
  return [...new Set(entries)].map((entry) => {
    if (typeof entry !== 'function') return entry;
    if (!wrapped.has(entry)) wrapped.set(entry, { name: entry.name || 'anonymous', run: entry });
    return wrapped.get(entry) as Middleware;
  });
}

export function checkMiddleware(middleware: Middleware, where: string): void {
  const label = middleware?.name ? `middleware '${middleware.name}'` : `${where}, an entry of 'use'`;
  checkFields(middleware, MIDDLEWARE_FIELDS, label);
  if (!middleware.name) throw new ContractError(`${label}: give it a 'name'`);
  if (middleware.first && middleware.last) throw new ContractError(`${label}: choose 'first' or 'last'`);
}

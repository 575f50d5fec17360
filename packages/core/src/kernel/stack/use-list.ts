import { checkFields, MIDDLEWARE_FIELDS } from '../contract/check-fields.js';
import type { Anchor, Middleware, MiddlewareFunction, Use } from '../contract/declarations.js';
import { ContractError } from '../contract/errors.js';
import { type Ordered, order } from './order.js';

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

function checkMiddleware(middleware: Middleware, where: string): void {
  const label = middleware?.name ? `middleware '${middleware.name}'` : `${where}, an entry of 'use'`;
  checkFields(middleware, MIDDLEWARE_FIELDS, label);
  if (!middleware.name) throw new ContractError(`${label}: give it a 'name'`);
  if (middleware.first && middleware.last) throw new ContractError(`${label}: choose 'first' or 'last'`);
}

/** Whether a middleware's place is outside one that is already in the stack. */
function belongsFurtherOut(middleware: Middleware, outer: readonly Middleware[]): boolean {
  const anchors = [middleware?.before ?? []].flat(Infinity as 1) as Exclude<Anchor, readonly Anchor[]>[];
  const names = anchors.map((anchor) => (typeof anchor === 'string' ? anchor.replace(/\?$/, '') : anchor?.name));
  return outer.some((each) => each === middleware || names.includes(each.name));
}

/** Checks and orders one stack, each middleware with those that it adds in its own `use`. */
export function orderWithAdded(listed: readonly Middleware[], where: string, outer?: readonly Middleware[]): Ordered {
  function withAdded(skippedNames: readonly string[]): Middleware[] {
    const seen = new Set<Middleware>();
    function expand(middleware: Middleware): Middleware[] {
      if (seen.has(middleware)) return [];
      seen.add(middleware);
      checkMiddleware(middleware, where);
      if (!middleware.use || skippedNames.includes(middleware.name)) return [middleware];
      const added = flattenUse(middleware.use).filter((each) => !outer || !belongsFurtherOut(each, outer));
      return [...added.flatMap(expand), middleware];
    }
    return listed.flatMap(expand);
  }

  const ordered = order(withAdded([]), where, outer);
  const skippedNames = ordered.skipped.map(({ name }) => name);
  // A middleware that does not run adds nothing.
  return skippedNames.length ? order(withAdded(skippedNames), where, outer) : ordered;
}

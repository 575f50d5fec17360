import type { Anchor, Middleware } from '../contract/declarations.js';
import { type Ordered, order } from './order.js';
import { checkMiddleware, flattenUse } from './use-list.js';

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

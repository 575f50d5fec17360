import type { Middleware, MiddlewareFunction, Use } from '@conrack/core';
import { commands } from '@conrack/mw-commands';
import { options } from '@conrack/mw-options';
import type { OnBroken } from '../../lint/enforcer.js';
import { createLint } from '../../lint/lint.js';

// Nothing has checked the entries yet, so one may be undefined. It is passed on, for `createApp` to report.

const flatten = <Item>(list: unknown): Item[] => [list].flat(Infinity) as Item[];

/** The entries of a `use` list as objects. Each gets a name of its own, for the lints to be anchored to. */
export function namedMiddleware(use: Use): Middleware[] {
  const entries = new Set(flatten<Middleware | MiddlewareFunction>(use));
  return [...entries].map((entry, index) => {
    const middleware = typeof entry === 'function' ? { name: entry.name || 'anonymous', run: entry } : entry;
    return middleware?.name === 'anonymous' ? { ...middleware, name: `anonymous:${index + 1}` } : middleware;
  });
}

const anchorsOf = (middleware: Middleware | undefined): (string | Middleware | MiddlewareFunction)[] =>
  flatten([middleware?.before ?? [], middleware?.after ?? []]);

/** What the given middleware cannot run without: a parser, a router and their anchors. */
function missingFrom(given: readonly Middleware[]): Middleware[] {
  const byName = new Map(given.map((middleware) => [middleware?.name, middleware]));
  const added: Middleware[] = [];
  function addIfMissing(middleware: Middleware): void {
    if (byName.has(middleware.name)) return;
    byName.set(middleware.name, middleware);
    added.push(middleware);
  }

  // A map's loop also visits what is added on the way, and so the anchors of anchors.
  for (const middleware of byName.values()) {
    for (const anchor of anchorsOf(middleware)) {
      if (anchor && typeof anchor !== 'string') namedMiddleware(anchor).forEach(addIfMissing);
    }
  }
  if (!byName.has('options')) options().forEach(addIfMissing);
  addIfMissing(commands());
  // An anchor that is only a name gets a stand-in that does nothing.
  for (const anchor of [...byName.values()].flatMap(anchorsOf)) {
    if (typeof anchor === 'string' && !anchor.endsWith('?')) addIfMissing({ name: anchor });
  }
  return added;
}

/** A stack in which the subjects can run, with a lint on each side of each, and one at each end. */
export function stackAround(subjects: readonly Middleware[], others: Use, onBroken?: OnBroken): Use[] {
  const given = [...flatten<Middleware>(others), ...subjects];
  const names = subjects.map((subject) => subject?.name).filter(Boolean);
  // A lint that starts at the far end is moved just as far as its anchor, and so ends up beside it.
  return [
    createLint({ name: 'lint:first', first: true }, onBroken),
    names.map((name) => createLint({ name: `lint:after:${name}`, first: true, after: name }, onBroken)),
    missingFrom(given),
    given,
    names.map((name) => createLint({ name: `lint:before:${name}`, last: true, before: name }, onBroken)),
    createLint({ name: 'lint:last', last: true }, onBroken),
  ];
}

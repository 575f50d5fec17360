import type { Middleware, MiddlewareFunction, Use } from '@conrack/core';
import { commands } from '@conrack/mw-commands';
import { options } from '@conrack/mw-options';
import { createLint } from '../lint/lint.js';

const flat = <Item>(list: unknown): Item[] => [list].flat(Infinity) as Item[];

/** The entries of a `use` list as objects. Each gets a name of its own, for the lints to be anchored to. */
export function listOf(use: Use): Middleware[] {
  return [...new Set(flat<Middleware | MiddlewareFunction>(use))].map((entry, index) => {
    const middleware = typeof entry === 'function' ? { name: entry.name || 'anonymous', run: entry } : entry;
    return middleware?.name === 'anonymous' ? { ...middleware, name: `anonymous:${index + 1}` } : middleware;
  });
}

/** What the given middleware cannot run without: a parser, a router and their anchors. */
function missingFrom(given: readonly Middleware[]): Middleware[] {
  const all = new Map(given.map((middleware) => [middleware?.name, middleware]));
  const added: Middleware[] = [];
  const add = (middleware: Middleware): void => {
    if (all.has(middleware.name)) return;
    all.set(middleware.name, middleware);
    added.push(middleware);
  };
  const anchorsOf = (middleware: Middleware | undefined): (string | Middleware | MiddlewareFunction)[] =>
    flat([middleware?.before ?? [], middleware?.after ?? []]);

  // A map's loop also visits what is added on the way, and so the anchors of anchors.
  for (const middleware of all.values()) {
    for (const anchor of anchorsOf(middleware)) if (anchor && typeof anchor !== 'string') listOf(anchor).forEach(add);
  }
  if (!all.has('options')) options().forEach(add);
  add(commands());
  for (const anchor of [...all.values()].flatMap(anchorsOf)) {
    if (typeof anchor === 'string' && !anchor.endsWith('?')) add({ name: anchor });
  }
  return added;
}

/** A stack in which the subjects can run, with a lint on each side of each, and one at each end. */
export function stackAround(subjects: readonly Middleware[], others: Use, onBroken: (error: Error) => void): Use[] {
  const given = [...flat<Middleware>(others), ...subjects];
  const names = subjects.flatMap((subject) => subject?.name || []);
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

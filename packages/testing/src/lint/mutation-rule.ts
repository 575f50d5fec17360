import type { CliRequest } from '@conrack/core';
import type { Enforcer } from './enforcer.js';

const contentsOf = (part: object): readonly unknown[] =>
  Array.isArray(part) ? [...part] : Object.entries(part).flat();

const isSameList = (one: readonly unknown[], other: readonly unknown[]): boolean =>
  one.length === other.length && one.every((item, index) => Object.is(item, other[index]));

/** Remembers a request. Gives a function that throws if a part of it has since been changed in place. */
export function watchMutation(request: CliRequest, { enforce }: Enforcer): () => void {
  const { args, options, sources, data, issues, inputs } = request;
  const parts: [name: string, part: object][] = [
    ['the request', request],
    ...Object.entries({ args, options, sources, data, issues, inputs }),
    ...inputs.map(({ values }, index): [string, object] => [`inputs[${index}].values`, values]),
  ];
  const snapshots = parts.map(([name, part]) => ({ name, part, contents: contentsOf(part) }));
  return () => {
    const changed = snapshots.find(({ part, contents }) => !isSameList(contentsOf(part), contents));
    if (changed) enforce('R10', 'below', `${changed.name} was changed in place; give the change to next()`);
  };
}

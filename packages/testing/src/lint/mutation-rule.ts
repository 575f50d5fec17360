import type { CliRequest } from '@conrack/core';
import type { Problem } from './shapes.js';

const contentsOf = (part: object): readonly unknown[] =>
  Array.isArray(part) ? [...part] : Object.entries(part).flat();

/** Remembers a request, and gives a function that names a part which has since been changed in place. */
export function snapshot(request: CliRequest): () => Problem {
  const { args, options, sources, data, issues, inputs } = request;
  const parts: [string, object][] = [
    ['the request', request],
    ...Object.entries({ args, options, sources, data, issues, inputs }),
    ...inputs.map(({ values }, index): [string, object] => [`inputs[${index}].values`, values]),
  ];
  const saved = parts.map(([name, part]) => ({ name, part, was: contentsOf(part) }));
  return () => {
    const changed = saved.find(({ part, was }) => {
      const now = contentsOf(part);
      return now.length !== was.length || now.some((item, index) => !Object.is(item, was[index]));
    });
    return changed && `${changed.name} was changed in place; give the change to next()`;
  };
}

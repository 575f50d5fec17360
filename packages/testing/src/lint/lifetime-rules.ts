import type { CliRequest, Outcome } from '@conrack/core';
import type { Enforcer } from './enforcer.js';
import { checkMembers } from './shapes.js';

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

/** Registers two callbacks to see how they are run. Gives a function to call for each chunk of the body. */
export function watchClosing({ onClose, signal }: CliRequest, { enforce }: Enforcer): () => void {
  const haveRun = new Set<string>();

  function onCallback(which: 'earlier' | 'later', outcome: Outcome): void {
    if (haveRun.has(which)) enforce('M5', 'above', 'an onClose callback ran twice');
    haveRun.add(which);
    enforce('M5', 'above', checkMembers('outcome', outcome, { exitCode: 'a whole number from 0 to 255' }));
    if (!haveRun.has('later')) enforce('M5', 'above', 'onClose callbacks did not run last registered first');
  }

  onClose((outcome) => onCallback('earlier', outcome));
  onClose((outcome) => onCallback('later', outcome));
  return () => {
    // An interrupted request closes without waiting for its body.
    if (haveRun.size && !signal.aborted) enforce('M5', 'above', 'a body was read after onClose had run');
  };
}

import type { DeclaredOption } from '@conrack/core';
import { isCollection } from '../declarations/option-kinds.js';
import type { FlagTable } from '../spelling/flag-table.js';
import { give, type TypedValues } from './typed-values.js';

/** Shares out the words at the indexes `operands` among `positionals`. Returns how many of them are used. */
export function fillPositionals(
  table: FlagTable,
  typed: TypedValues,
  positionals: readonly DeclaredOption[],
  args: readonly string[],
  operands: readonly number[],
): number {
  const { values, places } = typed;
  const open = positionals.filter(({ id, spec }) => isCollection(spec) || !Object.hasOwn(values, id));
  let used = 0;
  for (const [place, option] of open.entries()) {
    const { spec, id } = option;
    const label = table.spellings.get(option)?.label as string;
    const isNew = !Object.hasOwn(values, id);
    const left = operands.length - used;
    // A list leaves words for the positionals after it, but a required one keeps at least one.
    const least = spec.required && isNew ? 1 : 0;
    const wanted = isCollection(spec) ? Math.max(least, left - (open.length - place - 1)) : 1;
    const positions = operands.slice(used, used + wanted);
    used += positions.length;
    if (positions.length && isCollection(spec) && !spec.separator && isNew) {
      // Filled in one go, since there may be a million.
      values[id] = positions.map((index) => args[index] as string);
      places[id] = { origin: label, positions };
    } else {
      for (const index of positions) give(typed, option, args[index] as string, label, index);
    }
  }
  return used;
}

import type { DeclaredOption, RawItem, RawValue } from '@conrack/core';
import { ignoresSpaces, isCollection, split } from '../declarations/option-kinds.js';

/** What the words have given so far, by option `id`. */
export interface TypedValues {
  readonly values: Record<string, RawValue>;
  readonly places: Record<string, { origin: string; positions: number[] }>;
}

function append(
  typed: TypedValues,
  { id, spec }: DeclaredOption,
  value: string | boolean,
  origin: string,
  index: number,
): void {
  const { values, places } = typed;
  if (!Array.isArray(values[id])) {
    values[id] = [];
    places[id] = { origin, positions: [] };
  }
  const list = values[id] as RawItem[];
  const positions = places[id]?.positions as number[];
  // The shell makes two words of `80, 443`.
  if (list.at(-1) === '' && positions.at(-1) === index - 1 && spec.separator && ignoresSpaces(spec)) {
    list.pop();
    positions.pop();
  }
  for (const item of typeof value === 'string' ? split(spec, value) : [value]) {
    list.push(item);
    positions.push(index);
  }
}

/** Gives an option the value in the word at `index`. True if that replaces a single value given earlier. */
export function give(
  typed: TypedValues,
  option: DeclaredOption,
  value: string | boolean,
  origin: string,
  index: number,
): boolean {
  const { values, places } = typed;
  const { id, spec } = option;
  const isTurnedOff = value === false && spec.negatable && spec.type !== 'boolean';
  if (isCollection(spec) && !isTurnedOff) {
    append(typed, option, value, origin, index);
    return false;
  }
  const earlier = Object.hasOwn(values, id) ? values[id] : undefined;
  if (spec.type === 'count' && value === true) {
    // Text that is no count is kept, to be refused.
    values[id] = /^\d*$/.test(`${earlier ?? ''}`) ? Number(earlier ?? 0) + 1 : (earlier as string);
  } else values[id] = value;
  places[id] = { origin, positions: [index] };
  return earlier !== undefined && spec.type !== 'count' && !isCollection(spec);
}

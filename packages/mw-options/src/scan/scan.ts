import type { DeclaredOption, Env, Input, RawItem, RawValue, Token } from '@conrack/core';
import { isCollection, split } from './spec.js';
import type { Table } from './table.js';
import { tokenize } from './tokenize.js';

/** A problem found while scanning. It is put into words only if there is one. */
export type Slip =
  | Exclude<Token, { kind: 'option' | 'operand' | 'end' }>
  | {
      readonly kind: 'duplicate-option';
      readonly index: number;
      readonly flag: string;
      readonly option: DeclaredOption;
    }
  | { readonly kind: 'too-many-operands'; readonly index: number; readonly count: number };

export interface Scanned {
  readonly input: Input;
  readonly slips: readonly Slip[];
  /** The option that stopped the scan, and the index of the first word after it. */
  readonly cancelled: { readonly option: DeclaredOption; readonly next: number } | undefined;
}

/** Problems past this many are not reported. */
export const MAX_ISSUES = 100;

const isOff = ({ spec }: DeclaredOption, value: string | boolean): boolean =>
  value === false || (spec.type === 'boolean' && /^(false|no|off|0)$/i.test(`${value}`));

/** Matches words to options. The values stay text. */
export function scan(table: Table, args: readonly string[]): Scanned {
  const values: Record<string, RawValue> = {};
  const places: Record<string, { origin: string; positions: number[] }> = {};
  const slips: Slip[] = [];
  const operands: number[] = [];
  let cancelled: Scanned['cancelled'];

  const note = (slip: Slip): void => {
    if (slips.length < MAX_ISSUES) slips.push(slip);
  };

  /** The list and the positions that a collection's next values go in. */
  const listOf = (id: string, origin: string): [RawItem[], number[]] => {
    if (!Object.hasOwn(values, id)) {
      values[id] = [];
      places[id] = { origin, positions: [] };
    }
    return [values[id] as RawItem[], places[id]?.positions as number[]];
  };

  function give(option: DeclaredOption, value: string | boolean, origin: string, index: number): void {
    const { id, spec } = option;
    if (isCollection(spec)) {
      const [list, positions] = listOf(id, origin);
      for (const item of typeof value === 'string' ? split(spec, value) : [value]) {
        list.push(item);
        positions.push(index);
      }
      return;
    }
    const earlier = Object.hasOwn(values, id) ? values[id] : undefined;
    if (spec.type === 'count' && value === true) {
      // Text that is no count is kept, to be refused.
      values[id] = /^\d*$/.test(`${earlier ?? ''}`) ? Number(earlier ?? 0) + 1 : (earlier as string);
    } else {
      if (earlier !== undefined && spec.type !== 'count' && table.grammar.duplicates !== 'last') {
        note({ kind: 'duplicate-option', index, flag: origin, option });
      }
      values[id] = value;
    }
    places[id] = { origin, positions: [index] };
  }

  tokenize(table, args, (token) => {
    if (token.kind === 'operand') operands.push(token.index);
    else if (token.kind === 'option') {
      const { option, value, valueIndex } = token;
      give(option, value, token.flag, valueIndex);
      if (option.spec.cancels && !isOff(option, value)) cancelled = { option, next: valueIndex + 1 };
    } else if (token.kind !== 'end') note(token);
    return !!cancelled;
  });

  // A list leaves words for the positionals after it, but a required one keeps at least one.
  const open = table.positionals.filter(({ id, spec }) => isCollection(spec) || !Object.hasOwn(values, id));
  let used = 0;
  open.forEach((option, place) => {
    const { spec, id } = option;
    const label = table.spellings.get(option)?.label as string;
    const left = operands.length - used;
    const least = spec.required && !Object.hasOwn(values, id) ? 1 : 0;
    const end = used + Math.min(left, isCollection(spec) ? Math.max(least, left - (open.length - place - 1)) : 1);
    if (end > used && isCollection(spec) && !spec.separator && !Object.hasOwn(values, id)) {
      // Filled in one go, since there may be a million.
      const positions = operands.slice(used, end);
      values[id] = positions.map((index) => args[index] as string);
      places[id] = { origin: label, positions };
      used = end;
    }
    for (; used < end; used++) give(option, args[operands[used] as number] as string, label, operands[used] as number);
  });
  if (used < operands.length) {
    note({ kind: 'too-many-operands', index: operands[used] as number, count: operands.length - used });
  }

  return { input: { kind: 'args', origin: 'the command line', values, places }, slips, cancelled };
}

/** The layers in order of precedence: arguments, then one for each variable that is set, then the rest as they were. */
export function layer(table: Table, typed: Input | undefined, env: Env, others: readonly Input[]): Input[] {
  const layers = typed ? [typed] : [];
  for (const input of others) if (input.kind === 'args') layers.push(input);
  for (const [{ id }, origin] of table.variables) {
    const text = env[origin];
    if (text && typeof text === 'string') layers.push({ kind: 'env', origin, values: { [id]: text } });
  }
  for (const input of others) if (input.kind !== 'args') layers.push(input);
  return layers;
}

import type { DeclaredOption, Input, RawItem, RawValue, Token } from '@conrack/core';
import { isCollection, split } from '../declarations/option-kinds.js';
import { MAX_ISSUES } from '../messages/shown-issues.js';
import type { FlagTable } from '../spelling/flag-table.js';
import { tokenize } from '../tokens/tokenize.js';
import { parseBoolean } from '../values/booleans.js';

/** A problem found while scanning, not yet put into words. */
export type ScanProblem =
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
  readonly problems: readonly ScanProblem[];
  readonly cancellation: Cancellation | undefined;
}

/** An option with `cancels` that stopped the scan. */
export interface Cancellation {
  readonly option: DeclaredOption;
  /** The index of the first word after it. */
  readonly next: number;
}

const isOff = ({ spec }: DeclaredOption, value: string | boolean): boolean =>
  spec.type === 'boolean' && parseBoolean(String(value)) === false;

/** Matches words to options. The values stay text. */
export function scan(table: FlagTable, args: readonly string[]): Scanned {
  const values: Record<string, RawValue> = {};
  const places: Record<string, { origin: string; positions: number[] }> = {};
  const problems: ScanProblem[] = [];
  const operands: number[] = [];
  let cancellation: Cancellation | undefined;

  const note = (problem: ScanProblem): void => {
    if (problems.length < MAX_ISSUES) problems.push(problem);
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
      if (option.spec.cancels && !isOff(option, value)) cancellation = { option, next: valueIndex + 1 };
    } else if (token.kind !== 'end') note(token);
    return !!cancellation;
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

  return { input: { kind: 'args', origin: 'the command line', values, places }, problems, cancellation };
}

import type { DeclaredOption, Env, Input, Token } from '@conrack/core';
import { parseBoolean } from '../declarations/option-kinds.js';
import { MAX_ISSUES } from '../messages/shown-issues.js';
import type { FlagTable } from '../spelling/flag-table.js';
import type { Route } from '../tokens/leading-words.js';
import { tokenize } from '../tokens/tokenize.js';
import { findSplitValue, type SplitValue, startsWithCurlyQuote } from './curly-quotes.js';
import { fillPositionals } from './operands.js';
import { give, type TypedValues } from './typed-values.js';

/** A problem found while scanning, not yet put into words. */
export type ScanProblem =
  | Exclude<Token, { kind: 'option' | 'operand' | 'end' }>
  | {
      readonly kind: 'duplicate-option';
      readonly index: number;
      readonly flag: string;
      readonly option: DeclaredOption;
    }
  | { readonly kind: 'too-many-operands'; readonly index: number; readonly count: number }
  | SplitValue;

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

/** The `origin` of the layer that holds a line's words. */
export const TYPED_LINE = 'the command line';

const isOff = ({ spec }: DeclaredOption, value: string | boolean): boolean =>
  value === false || (spec.type === 'boolean' && parseBoolean(String(value)) === false);

/** Matches words to options. The values stay text. */
export function scan(table: FlagTable, args: readonly string[], route?: Route): Scanned {
  const typed: TypedValues = { values: {}, places: {} };
  const problems: ScanProblem[] = [];
  const operands: number[] = [];
  const afterDashes: number[] = [];
  let gathering = operands;
  let cancellation: Cancellation | undefined;
  let hasCurlyQuote = false;

  function note(problem: ScanProblem): void {
    if (problems.length < MAX_ISSUES) problems.push(problem);
  }

  function visit(token: Token): boolean {
    if (token.kind === 'operand') {
      gathering.push(token.index);
      hasCurlyQuote ||= startsWithCurlyQuote(token.value);
    } else if (token.kind === 'option') {
      const { option, flag, value, valueIndex } = token;
      const isRepeated = give(typed, option, value, flag, valueIndex);
      if (isRepeated && table.grammar.duplicates !== 'last') {
        note({ kind: 'duplicate-option', index: valueIndex, flag, option });
      }
      if (option.spec.cancels && !isOff(option, value)) cancellation = { option, next: valueIndex + 1 };
      hasCurlyQuote ||= typeof value === 'string' && startsWithCurlyQuote(value);
    } else if (token.kind !== 'end') note(token);
    else if (table.afterDashes.length) gathering = afterDashes;
    return !!cancellation;
  }

  tokenize(table, args, visit, route);
  const used = fillPositionals(table, typed, table.positionals, args, operands);
  if (afterDashes.length) fillPositionals(table, typed, table.afterDashes, args, afterDashes);
  if (used < operands.length) {
    note({ kind: 'too-many-operands', index: operands[used] as number, count: operands.length - used });
  }

  const input = { kind: 'args', origin: TYPED_LINE, values: typed.values, places: typed.places };
  const splitValue = hasCurlyQuote && findSplitValue(table, args, route, input);
  if (splitValue) note(splitValue);
  return { input, problems, cancellation };
}

/** The layers in order of precedence: arguments, then one for each variable that is set, then the rest as they were. */
export function orderLayers(table: FlagTable, typed: Input | undefined, env: Env, others: readonly Input[]): Input[] {
  const layers = typed ? [typed] : [];
  for (const input of others) if (input.kind === 'args') layers.push(input);
  for (const [{ id }, origin] of table.variables) {
    const text = env[origin];
    if (text && typeof text === 'string') layers.push({ kind: 'env', origin, values: { [id]: text } });
  }
  for (const input of others) if (input.kind !== 'args') layers.push(input);
  return layers;
}

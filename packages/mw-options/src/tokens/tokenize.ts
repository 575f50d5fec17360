import type { DeclaredOption, Token } from '@conrack/core';
import { isSwitch } from '../declarations/option-kinds.js';
import { findLong, findShort } from '../spelling/find-flag.js';
import type { FlagTable } from '../spelling/flag-table.js';
import { asFlag, type FlagWord, isValue, mayBeFlag, withPastedDash } from './flag-word.js';

/** One pass over a line. */
interface Pass {
  readonly table: FlagTable;
  readonly args: readonly string[];
  readonly visit: (token: Token) => boolean | void;
  /** The positionals that fill before a `rest` one. One given by name leaves the set. */
  readonly beforeRest: Set<DeclaredOption> | undefined;
  index: number;
  isStopped: boolean | void;
}

function emit(pass: Pass, token: Token): void {
  pass.isStopped ||= pass.visit(token);
}

/** Emits a flag with its value, which may use up the words that follow. */
function take(pass: Pass, option: DeclaredOption, flag: string, attached?: string, isNegated?: boolean): void {
  const { table, args, index } = pass;
  const { spec } = option;
  const give = (value: string | boolean): void =>
    emit(pass, { kind: 'option', index, option, flag, value, valueIndex: pass.index });
  pass.beforeRest?.delete(option);
  if (attached !== undefined) {
    if (isNegated || spec.role) emit(pass, { kind: 'unexpected-value', index, flag, option, value: attached });
    else give(attached);
  } else if (isSwitch(spec) || spec.implied !== undefined) give(!isNegated);
  else if (spec.hyphenValues || spec.rest ? index + 1 < args.length : isValue(table, args[index + 1])) {
    do give(args[++pass.index] as string);
    while (spec.greedy && !pass.isStopped && isValue(table, args[pass.index + 1]));
  } else emit(pass, { kind: 'missing-value', index, flag, option });
  while (spec.rest && !pass.isStopped && pass.index + 1 < args.length) give(args[++pass.index] as string);
}

function takeCluster(pass: Pass, word: string, prefix: string): void {
  const { table, index } = pass;
  for (let at = prefix.length; at < word.length && !pass.isStopped; ) {
    const letter = String.fromCodePoint(word.codePointAt(at) as number);
    const option = findShort(table, letter)?.option;
    const flag = prefix + letter;
    at += letter.length;
    const hasMore = at < word.length;
    const separator = hasMore ? table.grammar.separators.find((each) => word.startsWith(each, at)) : undefined;
    const isLast = !option || !isSwitch(option.spec) || separator;
    if (!option) emit(pass, { kind: 'unknown-option', index, flag });
    else take(pass, option, flag, isLast && hasMore ? word.slice(at + (separator?.length ?? 0)) : undefined);
    if (isLast) break;
  }
}

function takeLong(pass: Pass, { prefix, name, attached }: FlagWord): void {
  const { table, index } = pass;
  const flag = prefix + name;
  const found = findLong(table, prefix, name);
  const match = found[0];
  if (!match) emit(pass, { kind: 'unknown-option', index, flag });
  else if (found.length === 1) take(pass, match.option, flag, attached, match.isNegated);
  else emit(pass, { kind: 'ambiguous-option', index, flag, matches: found.map((each) => prefix + each.name) });
}

/** Takes a word that starts like a flag. False if it is an operand after all. */
function takeFlag(pass: Pass, word: string): boolean {
  const { table, index } = pass;
  const mistyped = (word.charCodeAt(0) > 127 || word.charCodeAt(1) > 127) && withPastedDash(table, word, index);
  const flag = !mistyped && asFlag(table, word, false);
  if (mistyped) emit(pass, mistyped);
  else if (flag && flag.prefix === table.grammar.shortPrefix) takeCluster(pass, word, flag.prefix);
  else if (flag) takeLong(pass, flag);
  return !!(mistyped || flag);
}

/** Turns words into tokens, in one pass, until `visit` returns true. It converts nothing. */
export function tokenize(table: FlagTable, args: readonly string[], visit: Pass['visit']): void {
  const { positionals } = table;
  // No positional may follow a `rest` one.
  const beforeRest = positionals.at(-1)?.spec.rest ? new Set(positionals.slice(0, -1)) : undefined;
  const pass: Pass = { table, args, visit, beforeRest, index: 0, isStopped: false };
  /** No more flags: `--` has passed, or a `rest` positional has begun. */
  let isLiteral = false;
  for (let operands = 0; pass.index < args.length && !pass.isStopped; pass.index++) {
    const { index } = pass;
    const word = args[index] as string;
    if (!isLiteral && mayBeFlag(table, word)) {
      isLiteral = word === '--';
      if (isLiteral) emit(pass, { kind: 'end', index });
      if (isLiteral || takeFlag(pass, word)) continue;
    }
    isLiteral ||= !!beforeRest && operands++ >= beforeRest.size;
    pass.isStopped = visit({ kind: 'operand', index, value: word });
  }
}

import type { DeclaredOption } from '@conrack/core';
import { isSwitch } from '../declarations/option-kinds.js';
import { findLong, findShort } from '../spelling/find-flag.js';
import type { FlagTable } from '../spelling/flag-table.js';
import {
  asFlag,
  continuesList,
  emit,
  type FlagWord,
  isOptionalValue,
  isValue,
  type Pass,
  withPastedDash,
} from './flag-word.js';

/** Whether a flag with no attached value takes the next word. */
function takesNextWord({ table, args, index }: Pass, { spec }: DeclaredOption): boolean {
  const next = args[index + 1];
  if (next === undefined || isSwitch(spec)) return false;
  if (spec.implied !== undefined) return !!spec.detached && isOptionalValue(table, next);
  return !!(spec.hyphenValues || spec.rest) || isValue(table, next);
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
  } else if (isNegated) give(false);
  else if (takesNextWord(pass, option)) {
    do give(args[++pass.index] as string);
    while (spec.greedy && !pass.isStopped && continuesList(table, args[pass.index + 1]));
  } else if (isSwitch(spec) || spec.implied !== undefined) give(true);
  else emit(pass, { kind: 'missing-value', index, flag, option });
  while (spec.rest && !isNegated && !pass.isStopped && pass.index + 1 < args.length) give(args[++pass.index] as string);
}

/** The switches that a cluster starts with, if a letter that is no flag follows them. */
function switchesBeforeUnknown(table: FlagTable, letters: string): DeclaredOption[] | undefined {
  const switches: DeclaredOption[] = [];
  for (const letter of letters) {
    const option = findShort(table, letter)?.option;
    if (!option) return switches;
    if (!isSwitch(option.spec)) break;
    switches.push(option);
  }
  return undefined;
}

function takeCluster(pass: Pass, word: string, { prefix, name }: FlagWord): boolean {
  const { table, index } = pass;
  const switches = switchesBeforeUnknown(table, name);
  // Help and version give way to a word such as `-verbose`. After another switch, it is in doubt whose the word is.
  if (table.command.allowUnknown && switches?.every(({ spec }) => spec.role)) return false;

  for (let at = prefix.length; at < word.length && !pass.isStopped; ) {
    const letter = String.fromCodePoint(word.codePointAt(at) as number);
    const option = findShort(table, letter)?.option;
    const flag = prefix + letter;
    at += letter.length;
    const hasMore = at < word.length;
    const separator = hasMore ? table.grammar.separators.find((each) => word.startsWith(each, at)) : undefined;
    const isLast = !option || !isSwitch(option.spec) || separator;
    if (!option) emit(pass, { kind: 'unknown-option', index, flag });
    // The version is printed in spite of mistakes, and a mistyped word must not ask for it.
    else if (!switches || option.spec.role !== 'version') {
      const attached = isLast && hasMore ? word.slice(at + (separator?.length ?? 0)) : undefined;
      take(pass, option, flag, attached, option.spec.offOnly);
    }
    if (isLast) break;
  }
  return true;
}

function takeLong(pass: Pass, { prefix, name, attached }: FlagWord): boolean {
  const { table, index } = pass;
  const flag = prefix + name;
  const found = findLong(table, prefix, name);
  const match = found[0];
  if (!match && table.command.allowUnknown) return false;
  if (!match) emit(pass, { kind: 'unknown-option', index, flag });
  else if (found.length === 1) take(pass, match.option, flag, attached, match.isNegated);
  else emit(pass, { kind: 'ambiguous-option', index, flag, matches: found.map((each) => prefix + each.name) });
  return true;
}

/** Takes a word that starts like a flag. False if it is an operand after all. */
export function takeFlag(pass: Pass, word: string): boolean {
  const { table, index } = pass;
  const mistyped = (word.charCodeAt(0) > 127 || word.charCodeAt(1) > 127) && withPastedDash(table, word, index);
  if (mistyped) {
    emit(pass, mistyped);
    return true;
  }
  const flag = asFlag(table, word, false);
  if (!flag) return false;
  return flag.prefix === table.grammar.shortPrefix ? takeCluster(pass, word, flag) : takeLong(pass, flag);
}

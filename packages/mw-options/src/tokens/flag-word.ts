import type { DeclaredOption, Token } from '@conrack/core';
import { isSwitch } from '../declarations/option-kinds.js';
import { findLong, findShort } from '../spelling/find-flag.js';
import type { FlagTable } from '../spelling/flag-table.js';

const NEGATIVE_NUMBER = /^-(?:[.,]?\d[\d.,'e+-]*|0[xob][\da-f]+)$/i;
/** Hyphens, dashes and minus signs that editors put in place of `-` and `--`. */
const PASTED_DASH = /^-?[\u2010-\u2015\u2212]+-?/;

/** A word that starts like a flag, cut at its first separator. */
export interface FlagWord {
  readonly prefix: string;
  readonly name: string;
  readonly attached: string | undefined;
}

function cut({ grammar }: FlagTable, word: string, prefix: string): FlagWord {
  let end = word.length;
  let attached: string | undefined;
  for (const separator of grammar.separators) {
    const at = word.indexOf(separator, prefix.length);
    if (at >= 0 && at < end) [end, attached] = [at, word.slice(at + separator.length)];
  }
  return { prefix, name: word.slice(prefix.length, end), attached };
}

/** A cluster such as `-m"two words"` reaches a flag that takes a value before it reaches a space. */
function reachesValue(table: FlagTable, cluster: string): boolean {
  for (const letter of cluster) {
    const spec = findShort(table, letter)?.option.spec;
    if (!spec || !isSwitch(spec)) return !!spec;
  }
  return false;
}

/** A quick test that most operands and values fail. What is not ASCII may start with a pasted dash. */
export function mayBeFlag({ openers }: FlagTable, word: string): boolean {
  const code = word.charCodeAt(0);
  return code > 127 || openers[code] === 1;
}

/** The parts of a word that is a flag. `isAwaited` is true where an option is waiting for its value. */
export function asFlag(table: FlagTable, word: string, isAwaited: boolean): FlagWord | undefined {
  const { prefixes, shortPrefix } = table.grammar;
  let prefix = shortPrefix && word.startsWith(shortPrefix) ? shortPrefix : '';
  for (const each of prefixes) if (each.length > prefix.length && word.startsWith(each)) prefix = each;
  if (!prefix || word === prefix) return undefined;
  if (NEGATIVE_NUMBER.test(word) && (isAwaited || !table.shorts.has(word[1] as string))) return undefined;
  const flag = cut(table, word, prefix);
  if (prefix === '/' && flag.name.includes('/')) return undefined;
  const isText = /\s/.test(flag.name) && (isAwaited || prefix !== shortPrefix || !reachesValue(table, flag.name));
  return isText ? undefined : flag;
}

/** Whether a word can be the value that a flag awaits. */
export function isValue(table: FlagTable, word: string): boolean {
  return !mayBeFlag(table, word) || /^-\d/.test(word) || (word !== '--' && !asFlag(table, word, true));
}

/** A word such as `-2h` that starts with a real flag. */
function isDigitFlag(table: FlagTable, word: string): boolean {
  if (!/^-\d/.test(word)) return false;
  return (
    table.shorts.has(word[1] as string) ||
    (!table.grammar.shortPrefix && findLong(table, '-', cut(table, word, '-').name).length > 0)
  );
}

/** Whether a word is the value of a flag that can do without one. */
export const isOptionalValue = (table: FlagTable, word: string): boolean =>
  isValue(table, word) && !isDigitFlag(table, word);

/** Whether a word goes on the list of a greedy flag, as any negative number does. */
export const continuesList = (table: FlagTable, word: string | undefined): boolean =>
  word !== undefined && (isOptionalValue(table, word) || NEGATIVE_NUMBER.test(word));

/** A word is a mistyped flag if it is a real one but for its typographic dash. */
export function withPastedDash(table: FlagTable, word: string, index: number): Token | undefined {
  const dash = PASTED_DASH.exec(word)?.[0];
  if (!dash) return undefined;
  const { grammar, spellings } = table;
  const { name } = cut(table, word, dash);
  const short = findShort(table, name);
  const [prefix] = grammar.prefixes as [string];
  const long = findLong({ ...table, grammar: { ...grammar, abbreviations: false } }, prefix, name)[0];
  const real = short ? spellings.get(short.option)?.shorts[0] : long && prefix + (long.isNegated ? name : long.name);
  return real ? { kind: 'unknown-option', index, flag: dash + name, matches: [real] } : undefined;
}

export type Visit = (token: Token) => boolean | void;

/** One pass over the words that stand with one command. */
export interface Pass {
  readonly table: FlagTable;
  /** The line, up to the last of those words. */
  readonly args: readonly string[];
  readonly visit: Visit;
  /** The positionals that fill before every word is an operand. One given by name leaves the set. */
  readonly beforeRest: Set<DeclaredOption> | undefined;
  index: number;
  /** No more flags: `--` has passed, or the words are being passed through. */
  isLiteral: boolean;
  isStopped: boolean | void;
}

export function emit(pass: Pass, token: Token): void {
  pass.isStopped ||= pass.visit(token);
}

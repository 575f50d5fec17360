import type { DeclaredOption } from '@conrack/core';
import { tokenAlone } from '../position/next-word.js';
import { availableOptions } from './conflicting-options.js';
import { matching, matchingOnce, type Offer, type TabContext } from './offers.js';

/** A flag with the prefix that `word` has, where the dialect takes that too, as `-` for `/`. */
function withTypedPrefix(flag: string, option: DeclaredOption, word: string, { syntax, command }: TabContext): string {
  if (!/^\W/.test(word) || flag[0] === word[0]) return flag;
  const respelled = word[0] + flag.slice(1);
  const token = tokenAlone(syntax, command, respelled);
  return token && 'option' in token && token.option === option ? respelled : flag;
}

/** A `--no-` form is listed unasked only where it differs from leaving the option out. */
function isWorthTurningOff({ spec }: DeclaredOption): boolean {
  return !!spec.defaultFrom || (spec.default !== undefined && spec.default !== false);
}

/** The flags that start with `word` and can still be given. */
export function flagOffers(word: string, tab: TabContext): Offer[] {
  const { syntax, command, given } = tab;
  const isPrefixOnly = /^\W*$/.test(word);
  const longs: Offer[][] = [];
  const shorts: Offer[] = [];
  const negations: Offer[] = [];
  // From its first word on, the line of a command with its own parser has no place for the stack's flags.
  const isLineTaken = command.declared.some((option) => option.ofProgram && given.has(option.id));
  for (const option of availableOptions(command, given)) {
    if (isLineTaken && !option.ofProgram) continue;
    const { hidden, deprecated, description } = option.spec;
    if (hidden || deprecated) continue;
    const spelling = syntax.spell(command, option);
    const offer = (flag: string): Offer => ({ value: withTypedPrefix(flag, option, word, tab), description });
    longs.push(spelling.longs.map(offer));
    shorts.push(...spelling.shorts.map(offer));
    if (spelling.negation && (!isPrefixOnly || isWorthTurningOff(option))) negations.push(offer(spelling.negation));
  }

  const matchingLongs = matchingOnce(longs, word);
  if (isPrefixOnly) return [...matchingLongs, ...matching([...negations, ...shorts], word)];
  if (matchingLongs.length) return matchingLongs;
  return [...shorts.filter(({ value }) => value === word), ...matching(negations, word)];
}

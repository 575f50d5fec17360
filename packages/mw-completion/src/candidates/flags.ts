import type { CommandView, DeclaredOption, Syntax } from '@conrack/core';
import { matching, matchingOnce, type Offer } from './offers.js';
import { lastToken, type Position } from './position.js';
import { ruledOut } from './ruled-out.js';

/** The flags that start with `word` and can still be given. */
export function flags(syntax: Syntax, command: CommandView, given: Position['given'], word: string): Offer[] {
  const isRuledOut = ruledOut(command, given);
  const isPrefixOnly = /^\W*$/.test(word);

  /** A dialect may take other prefixes than the one it shows, as `-` for `/`. */
  const asTyped = (flag: string, option: DeclaredOption): string => {
    if (!/^\W/.test(word) || flag[0] === word[0]) return flag;
    const other = word[0] + flag.slice(1);
    const token = lastToken(syntax, command, [other]);
    return token && 'option' in token && token.option === option ? other : flag;
  };

  const longs: Offer[][] = [];
  const shorts: Offer[] = [];
  const negations: Offer[] = [];
  for (const option of command.declared) {
    const { hidden, deprecated, description } = option.spec;
    if (hidden || deprecated || isRuledOut(option)) continue;
    const spelling = syntax.spell(command, option);
    const offer = (flag: string): Offer => ({ value: asTyped(flag, option), description });
    longs.push(spelling.longs.map(offer));
    shorts.push(...spelling.shorts.map(offer));
    // Turning a switch off is worth listing unasked only where it is on by default.
    if (spelling.negation && (!isPrefixOnly || option.spec.default === true)) negations.push(offer(spelling.negation));
  }

  const found = matchingOnce(longs, word);
  if (isPrefixOnly) return [...found, ...matching([...negations, ...shorts], word)];
  return found.length ? found : [...shorts.filter(({ value }) => value === word), ...matching(negations, word)];
}

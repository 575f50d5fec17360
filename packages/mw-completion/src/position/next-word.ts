import type { CommandView, DeclaredOption, Syntax, Token } from '@conrack/core';
import { type GivenValues, isList, readGivenValues } from './given-values.js';

/** What the parser would do with the next word. */
export interface NextWord {
  readonly given: GivenValues;
  /** The options that it could be a value of. */
  readonly targets: readonly DeclaredOption[];
  /** A flag before it takes it as a value. */
  readonly followsFlag: boolean;
  /** It is a flag if it looks like one. */
  readonly readsFlags: boolean;
  /** A flag there would leave no other without its value. */
  readonly suitsFlag: boolean;
}

/** The last token that the parser makes of these words. */
export function lastToken(syntax: Syntax, command: CommandView, args: readonly string[]): Token | undefined {
  let last: Token | undefined;
  syntax.read(command, args, (token) => {
    last = token;
  });
  return last;
}

/** Asks the parser by trying a plain word and `--` there, so that no dialect's rules are repeated here. */
export function nextWord(syntax: Syntax, app: CommandView, command: CommandView, args: readonly string[]): NextWord {
  const { given, openPositionals } = readGivenValues(syntax, app, command, args);
  const readsFlags = lastToken(syntax, command, [...args, '--'])?.kind === 'end';
  const plainWord = lastToken(syntax, command, [...args, 'x']);
  if (plainWord?.kind === 'option') {
    // A greedy flag that has one value needs no more.
    const suitsFlag = readsFlags && plainWord.index < args.length - 1;
    return { given, targets: [plainWord.option], followsFlag: true, readsFlags, suitsFlag };
  }
  // Once a list has a word, the next may be the one that it leaves for the positional after it.
  const [first] = openPositionals;
  const mayMoveOn = first && isList(first) && (given.has(first.id) || !first.required);
  const positionals = openPositionals.slice(0, mayMoveOn ? 2 : 1);
  return { given, targets: positionals, followsFlag: false, readsFlags, suitsFlag: readsFlags };
}

import type { CommandView, DeclaredOption, Syntax, Token } from '@conrack/core';
import type { RoutedWords } from './current-command.js';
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

/** The last token that the parser makes of these words and one more. */
export function tokenOf(syntax: Syntax, { command, args, route }: RoutedWords, word: string): Token | undefined {
  let last: Token | undefined;
  function keep(token: Token): void {
    last = token;
  }
  syntax.read(command, [...args, word], keep, route);
  return last;
}

/** What the parser makes of a word that stands alone after a command's name. */
export function tokenAlone(syntax: Syntax, command: CommandView, word: string): Token | undefined {
  return tokenOf(syntax, { command, args: [], route: undefined }, word);
}

/** Asks the parser by trying a plain word and `--` there, so that no dialect's rules are repeated here. */
export function nextWord(syntax: Syntax, app: CommandView, words: RoutedWords): NextWord {
  const { given, openPositionals } = readGivenValues(syntax, app, words);
  const readsFlags = tokenOf(syntax, words, '--')?.kind === 'end';
  const plainWord = tokenOf(syntax, words, 'x');
  if (plainWord?.kind === 'option') {
    // A `detached` flag needs no value, and a greedy one that has a value needs no more.
    const needsValue = !plainWord.option.spec.detached && plainWord.index === words.args.length - 1;
    const suitsFlag = readsFlags && !needsValue;
    return { given, targets: [plainWord.option], followsFlag: true, readsFlags, suitsFlag };
  }
  // Once a list has a word, the next may be the one that it leaves for the positional after it.
  const [first] = openPositionals;
  const mayMoveOn = first && isList(first) && (given.has(first.id) || !first.required);
  const positionals = openPositionals.slice(0, mayMoveOn ? 2 : 1);
  return { given, targets: positionals, followsFlag: false, readsFlags, suitsFlag: readsFlags };
}

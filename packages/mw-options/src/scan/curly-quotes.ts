import type { DeclaredOption, Input } from '@conrack/core';
import type { FlagTable } from '../spelling/flag-table.js';
import type { Route } from '../tokens/leading-words.js';
import { tokenize } from '../tokens/tokenize.js';

/** A value that was typed between curly quotes, which a shell does not take for quotes, and so fell apart. */
export interface SplitValue {
  readonly kind: 'split-value';
  /** The index of its first word. */
  readonly index: number;
  readonly option: DeclaredOption;
  /** The option has taken all of its words, so they may be meant as they are: a sentence with a quotation in it. */
  readonly isKeptTogether: boolean;
}

const QUOTES = '\u2018\u2019\u201a\u201c\u201d\u201e\u00ab\u00bb';

export const startsWithCurlyQuote = (text: string): boolean =>
  text.charCodeAt(0) > 127 && QUOTES.includes(text[0] as string);

/** A word with a space in it has been quoted properly, and a quote at its end closes the one at its start. */
const opens = (text: string): boolean =>
  startsWithCurlyQuote(text) && !/\s|.[\u2019\u201c\u201d\u00bb]\W{0,3}$/.test(text);
const closes = (text: string): boolean => QUOTES.includes(text.at(-1) ?? ' ') && !/\s/.test(text);

/** The first value that curly quotes have split. Words after the end of the options are taken as they are. */
export function findSplitValue(
  table: FlagTable,
  args: readonly string[],
  route: Route,
  input: Input,
): SplitValue | undefined {
  let first = -1;
  let last = -1;
  tokenize(
    table,
    args,
    (token) => {
      if (token.kind === 'end' || (token.kind === 'operand' && token.endsOptions)) return true;
      const index = token.kind === 'option' ? token.valueIndex : token.index;
      const text = 'value' in token && typeof token.value === 'string' ? token.value : '';
      if (opens(text)) first = index;
      // The next flag ends the search, so that two values that each hold a quote are not taken for one.
      else if (token.kind === 'option' && token.index > first) first = -1;
      else if (first >= 0 && closes(args[index] as string)) last = index;
      return last >= 0;
    },
    route,
  );
  const takes = ({ id }: DeclaredOption, index: number): boolean => !!input.places?.[id]?.positions?.includes(index);
  const option = last < 0 ? undefined : table.command.declared.find((each) => takes(each, first));
  return option && { kind: 'split-value', index: first, option, isKeptTogether: takes(option, last) };
}

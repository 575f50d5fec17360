// Habits from a shell or a word processor. A saved file has each word alone on its line, and none of these is seen
// there.
import type { Mistake } from '../messages.js';

/** How far along its line the surroundings of a word are looked at. */
const MAX_LOOK = 1000;

/** Where a word stands in a text. */
export interface Span {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** Where its line starts. */
  readonly lineStart: number;
  readonly isFirstOnLine: boolean;
}

/** A mistake, and whether the word is too unclear to be taken as it stands. */
export interface WordMistake {
  readonly mistake: Mistake;
  readonly isRefused: boolean;
}

const following = ({ text, end }: Span): string => text.slice(end, end + MAX_LOOK);

/** Whether only spaces or a comment follow a word on its line. */
export const endsLine = (span: Span): boolean => /^[ \t]*(\n|#|$)/.test(following(span));

/** Whether nothing but spaces and comments follow a word in its file. */
export function endsFile({ text, end }: Span): boolean {
  const wordOnLine = /^[ \t]*[^\s#]/gm;
  wordOnLine.lastIndex = end;
  return !wordOnLine.test(text);
}

/** Whether a word ends its line, and the next line is indented further, as one that continues it is. */
function isNextLineIndented(span: Span): boolean {
  const indentation = span.text.slice(span.lineStart, span.lineStart + MAX_LOOK).search(/[^ \t]/);
  const [, nextIndentation = ''] = /^[ \t]*\n([ \t]*)\S/.exec(following(span)) ?? [];
  return nextIndentation.length > indentation;
}

/** An opening curly quote whose partner is in a later word of the line. */
function opensCurlyQuotes(written: string, span: Span): boolean {
  if (!/(?:^|^[^"']*[=:])[“”„‘][^“”’"']*(?:’\w[^“”’"']*)?$/.test(written.slice(0, MAX_LOOK))) return false;
  return /^[^\n]*[“”’"](\s|$)/.test(following(span));
}

/** The mistake in a word, if it shows one. */
export function wordMistake(span: Span): WordMistake | undefined {
  const written = span.text.slice(span.start, span.end);
  if (/[“”„‘]/.test(written) && opensCurlyQuotes(written, span)) return { mistake: 'curly-quotes', isRefused: true };
  if ((written === '^' || written === '`') && !span.isFirstOnLine && isNextLineIndented(span)) {
    return { mistake: 'other-continuation', isRefused: true };
  }
  // A drive, a dot or an earlier backslash shows that the word is a Windows path.
  const endsInOnlyBackslash = written.length > 1 && written.indexOf('\\') === written.length - 1;
  if (!endsInOnlyBackslash || /(?:^|[=:])(?:[a-z]:|\.\.?|~|%\w+%)\\$/i.test(written.slice(-MAX_LOOK))) return undefined;
  if (isNextLineIndented(span)) return { mistake: 'attached-backslash', isRefused: true };
  return span.isFirstOnLine && endsLine(span) ? undefined : { mistake: 'attached-backslash', isRefused: false };
}

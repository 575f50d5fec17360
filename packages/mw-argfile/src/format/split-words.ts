import type { Flaw, Mistake } from '../messages.js';
import { ESCAPES } from './quote-word.js';
import { endsFile, endsLine, type Span, wordMistake } from './word-mistakes.js';

/** The text of a file is wrong at this line. */
export class BadTextError extends Error {
  constructor(
    readonly problem: { readonly flaw: Flaw } | { readonly mistake: Mistake },
    readonly line: number,
  ) {
    super('bad text');
  }
}

/** The text with `\n` for every kind of line ending. */
export function withLineFeeds(text: string): string {
  if (!text.includes('\r')) return text;
  // A part at a time, since one `replace` with millions of matches takes hundreds of megabytes.
  return text.replace(/.{1,65536}\n?/gs, (part) => part.split(/\r\n?/).join('\n'));
}

/** A word, with the line that it starts on. */
export interface Word {
  readonly text: string;
  readonly line: number;
  /** It is taken as it stands, though its writer may have meant something else. */
  readonly mistake?: Mistake | undefined;
}

const SPACE = /[ \t\n\v\f]/;
const BYTE_ORDER_MARK = '\ufeff';

/** The end of the text ends a word as a space does. */
const endsWord = (character: string | undefined): boolean => character === undefined || SPACE.test(character);

/** The index of the quote that closes `$'`, or -1. A backslash hides the character after it. */
function endOfEscapedQuote(text: string, from: number): number {
  let at = from;
  while (at < text.length && text[at] !== "'") at += text[at] === '\\' ? 2 : 1;
  return at < text.length ? at : -1;
}

function decodeEscape(hex: string | undefined, letter: string, line: number): string {
  const character = hex ? String.fromCharCode(Number.parseInt(hex, 16)) : ESCAPES[letter];
  if (character === undefined) throw new BadTextError({ flaw: 'bad-escape' }, line);
  return character;
}

/** A part at a time, since one `replace` with millions of matches takes hundreds of megabytes. */
function decodeEscapes(body: string, line: number): string {
  return body.replace(/(?:\\u[\da-fA-F]{4}|\\.|[^\\]+){1,4096}/gs, (part) =>
    part.replace(/\\(?:u([\da-fA-F]{4})|(.))/gs, (_escape, hex, letter) => decodeEscape(hex, letter, line)),
  );
}

function countLineBreaks(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** The words of an argument file. Throws a `BadTextError` when it reaches a mistake. */
export function* splitWords(source: string): Generator<Word> {
  const text = withLineFeeds(source);
  const spaceOrQuote = /[ \t\n\v\f"']|\$'|$/g;
  let at = 0;
  let line = 1;
  let lineStart = 0;
  let isFirstOnLine = true;
  let isLineContinued = false;

  function readQuoted(): string {
    const hasEscapes = text[at] === '$';
    const start = at + (hasEscapes ? 2 : 1);
    const end = hasEscapes ? endOfEscapedQuote(text, start) : text.indexOf(text[at] as string, start);
    if (end < 0) throw new BadTextError({ flaw: 'open-quote' }, line);
    // `"C:\dir\"` ends a word. Where more follows, the writer meant an escape, and reading on would drop the quote.
    if (text[end] === '"' && text[end - 1] === '\\' && !endsWord(text[end + 1])) {
      throw new BadTextError({ flaw: 'escaped-quote' }, line);
    }
    const body = text.slice(start, end);
    // Two apostrophes on different lines, as in a list of names, would otherwise join all between them in one word.
    const isApostrophe = text[at] === "'" && /[\p{L}\d]/u.test(text[at - 1] ?? '');
    if (isApostrophe && body.includes('\n')) throw new BadTextError({ flaw: 'open-quote' }, line);
    if (text[at] === '"' && / \\\n/.test(body)) throw new BadTextError({ mistake: 'quoted-backslash' }, line);
    const value = hasEscapes ? decodeEscapes(body, line) : body;
    line += countLineBreaks(body);
    at = end + 1;
    return value;
  }

  /** A word is plain and quoted parts with no space between them. */
  function readWord(): string {
    let word = '';
    while (!endsWord(text[at])) {
      spaceOrQuote.lastIndex = at;
      const plainEnd = (spaceOrQuote.exec(text) as RegExpExecArray).index;
      if (plainEnd === at) {
        word += readQuoted();
      } else {
        word += text.slice(at, plainEnd);
        at = plainEnd;
      }
    }
    return word;
  }

  /** A backslash alone on its line is a word, as in a saved file, unless that line is itself a continued one. */
  function isContinuation(span: Span): boolean {
    const isBackslash = span.end === span.start + 1 && text[span.start] === '\\';
    return isBackslash && (!isFirstOnLine || isLineContinued) && endsLine(span);
  }

  while (at < text.length) {
    const character = text[at] as string;
    if (character === '\n') {
      at++;
      line++;
      lineStart = at;
      isFirstOnLine = true;
    } else if (SPACE.test(character) || character === BYTE_ORDER_MARK) {
      // Joining two files leaves a byte-order mark at the start of a line.
      at++;
    } else if (character === '#') {
      const lineEnd = text.indexOf('\n', at);
      at = lineEnd < 0 ? text.length : lineEnd;
    } else {
      const [start, startLine] = [at, line];
      const word = readWord();
      const span = { text, start, end: at, lineStart, isFirstOnLine };
      isLineContinued = isContinuation(span);
      isFirstOnLine = false;
      if (isLineContinued && endsFile(span)) throw new BadTextError({ mistake: 'last-backslash' }, line);
      if (isLineContinued) continue;
      const { mistake, isRefused } = wordMistake(span) ?? {};
      if (mistake && isRefused) throw new BadTextError({ mistake }, startLine);
      yield { text: word, line: startLine, mistake };
    }
  }
}

import type { Flaw } from '../messages.js';
import { ESCAPES } from './escapes.js';

/** A word, with the line that it starts on. */
export interface Word {
  readonly text: string;
  readonly line: number;
}

/** The text of a file is wrong at this line. */
export class BadTextError extends Error {
  constructor(
    readonly flaw: Flaw,
    readonly line: number,
  ) {
    super(flaw);
  }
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

function decodeEscapes(body: string, line: number): string {
  return body.replace(/\\(?:u([\da-fA-F]{4})|(.))/gs, (_escape, hex: string | undefined, letter: string) => {
    const character = hex ? String.fromCharCode(Number.parseInt(hex, 16)) : ESCAPES[letter];
    if (character === undefined) throw new BadTextError('bad-escape', line);
    return character;
  });
}

function countLineBreaks(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** The words of an argument file. Throws a `BadTextError` when it reaches a mistake. */
export function* splitWords(source: string): Generator<Word> {
  const text = source.replace(/\r\n?/g, '\n');
  const spaceOrQuote = /[ \t\n\v\f"']|\$'|$/g;
  let at = 0;
  let line = 1;

  function readQuoted(): string {
    const hasEscapes = text[at] === '$';
    const start = at + (hasEscapes ? 2 : 1);
    const end = hasEscapes ? endOfEscapedQuote(text, start) : text.indexOf(text[at] as string, start);
    if (end < 0) throw new BadTextError('open-quote', line);
    // `"C:\dir\"` ends a word. Where more follows, the writer meant an escape, and reading on would drop the quote.
    if (text[end] === '"' && text[end - 1] === '\\' && !endsWord(text[end + 1])) {
      throw new BadTextError('escaped-quote', line);
    }
    const body = text.slice(start, end);
    // Two apostrophes on different lines, as in a list of names, would otherwise join all between them in one word.
    const isApostrophe = text[at] === "'" && /[\p{L}\d]/u.test(text[at - 1] ?? '');
    if (isApostrophe && body.includes('\n')) throw new BadTextError('open-quote', line);
    const value = hasEscapes ? decodeEscapes(body, line) : body;
    line += countLineBreaks(body);
    at = end + 1;
    return value;
  }

  /** A word is plain and quoted parts with no space between them. */
  function readWord(): Word {
    const startLine = line;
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
    return { text: word, line: startLine };
  }

  while (at < text.length) {
    const character = text[at] as string;
    // Joining two files leaves a byte-order mark at the start of a line.
    if (SPACE.test(character) || character === BYTE_ORDER_MARK) {
      if (character === '\n') line++;
      at++;
    } else if (character === '#') {
      const lineEnd = text.indexOf('\n', at);
      at = lineEnd < 0 ? text.length : lineEnd;
    } else {
      yield readWord();
    }
  }
}

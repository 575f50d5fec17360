import { linesOf, type Phrase, paragraphsOf } from './phrase.js';

const WIDTH = 78;

/** Characters that roff acts on, or that a formatter may swap for a typographic one that cannot be pasted. */
const GLYPHS: Readonly<Record<string, string>> = {
  '\\': '\\e',
  '-': '\\-',
  "'": '\\(aq',
  '"': '\\(dq',
  '`': '\\(ga',
  '^': '\\(ha',
  '~': '\\(ti',
};

function unicode(character: string): string {
  const point = character.codePointAt(0) as number;
  const isLoneSurrogate = point >= 0xd800 && point <= 0xdfff;
  return `\\[u${(isLoneSurrogate ? 0xfffd : point).toString(16).toUpperCase().padStart(4, '0')}]`;
}

/** Text within a line, as ASCII, so that the page needs no particular encoding. */
export const escaped = (text: string): string =>
  text.replace(/[\\\-'"`^~]|[^ -~]/gu, (character) => GLYPHS[character] ?? unicode(character));

/** A line that starts with a dot would be a request. */
const guarded = (line: string): string => (line.startsWith('.') ? `\\&${line}` : line);

/** Escaped text as short input lines, which the formatter joins again. */
export function filled(text: string): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ').filter(Boolean)) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < WIDTH) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(guarded(word));
  }
  return lines;
}

/** A phrase, escaped, with what is typed in bold. */
export const phrase = (spans: Phrase): string =>
  spans.map((span) => (typeof span === 'string' ? escaped(span) : `\\fB${escaped(span.code)}\\fR`)).join('');

/** The input lines of each paragraph of an author's text, which keeps its line breaks and indents. */
export const prose = (text: string | undefined): string[][] =>
  paragraphsOf(text).map((lines) =>
    lines.flatMap((line, index) => [
      ...(index === 0 ? [] : ['.br']),
      ...filled(escaped(line).replace(/^ +/, (indent) => '\\~'.repeat(indent.length))),
    ]),
  );

/** Text to be shown exactly as it is, indented. */
export const verbatim = (text: string): string[] => [
  '.RS 4',
  '.nf',
  ...(text.trim() ? linesOf(text) : ['']).map((line) => guarded(escaped(line)) || '\\&'),
  '.fi',
  '.RE',
];

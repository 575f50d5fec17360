import { withoutCodes } from '@conrack/core/text';

/** Measures and breaks text by the columns that it takes on a terminal. */
export interface Ruler {
  readonly width: (text: string) => number;
  /** Cuts text that has no space into pieces of at most this width. */
  readonly cut: (word: string, width: number) => string[];
}

/** A URL, with the ASCII before it. In Chinese or Japanese text it may end at punctuation, with no space. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: a colour code or a link starts with one
const ADDRESS = /((?<![\x1b!-~])[\x1b!-~]*?(?::\/\/|www\.|mailto:)[^\u3000-\u303f\uff00-\uff65]*)/;
/** No line is narrower than a wide character. */
const NARROWEST_LINE = 2;

/** Cuts a word that is too long for a line, but never within a URL, which must still work when it is clicked. */
function cutWord(ruler: Ruler, word: string, width: number): string[] {
  const parts = word.split(ADDRESS).filter(Boolean);
  return parts.flatMap((part) => (ADDRESS.test(part) ? [part] : ruler.cut(part, width)));
}

/** Breaks one line of text at spaces. A word that is too long for any line starts on a new one. */
function breakLine(ruler: Ruler, line: string, width: number): string[] {
  const lines: string[] = [];
  let used = 0;
  for (const [, gap = '', word = ''] of line.matchAll(/( *)([^ ]+)/g)) {
    const size = ruler.width(word);
    if (lines.length && used + gap.length + size <= width) {
      lines.push(lines.pop() + gap + word);
      used += gap.length + size;
    } else {
      for (const piece of size <= width ? [word] : cutWord(ruler, word, width)) lines.push(piece);
      used = ruler.width(lines.at(-1) as string);
    }
  }
  return lines;
}

/** Moves lines to the right. An empty line stays empty. */
export function indent(lines: readonly string[], columns: number): string[] {
  return lines.map((line) => line && ' '.repeat(columns) + line);
}

/** Wraps text, keeping its own line breaks, and each line's indent on the lines that it runs on to. */
export function wrap(ruler: Ruler, text: string, width: number): string[] {
  return text.split('\n').flatMap((line) => {
    const body = line.trim();
    if (!body) return [''];
    const ownIndent = line.length - line.trimStart().length;
    const margin = ' '.repeat(Math.min(ownIndent, Math.floor(width / 2)));
    // An example within a text must still run when it is pasted.
    if (/^\$ /.test(withoutCodes(body))) return [margin + body];
    return breakLine(ruler, body, Math.max(NARROWEST_LINE, width - margin.length)).map((part) => margin + part);
  });
}

/** Adds pieces after `lines`, each whole on one line where it can be. `paint` colours them once they are measured. */
export function appendPieces(
  ruler: Ruler,
  lines: readonly string[],
  pieces: readonly string[],
  width: number,
  paint: (text: string) => string,
): string[] {
  const result = [...lines];
  let used = result.length ? ruler.width(result.at(-1) as string) : Infinity;
  for (const piece of pieces) {
    const size = ruler.width(piece);
    if (used + 1 + size <= width) {
      result.push(`${result.pop()} ${paint(piece)}`);
      used += 1 + size;
    } else {
      const parts = wrap(ruler, piece, width);
      result.push(...parts.map(paint));
      used = ruler.width(parts.at(-1) as string);
    }
  }
  return result;
}

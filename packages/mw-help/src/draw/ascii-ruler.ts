import type { Ruler } from './wrap.js';

/**
 * The quick path for a screen of printable ASCII, where a character is a column. It spares `--help` the libraries of
 * the Unicode ruler, and differs from it in one thing: a word too long for any line always starts on a new one.
 */
export const asciiRuler: Ruler = {
  width: (text) => text.length,
  breakLine(line, width) {
    const lines: string[] = [];
    let start = 0;
    while (line.length - start > width) {
      const lastSpace = line.slice(start, start + width + 1).lastIndexOf(' ');
      const end = start + (lastSpace > 0 ? lastSpace : width);
      lines.push(line.slice(start, end).trimEnd());
      start = end;
      while (line[start] === ' ') start++;
    }
    return [...lines, line.slice(start)];
  },
};

import type { Ruler } from './wrap.js';

/**
 * The quick path for a screen of printable ASCII, where a character is a column. It spares `--help` the libraries of
 * the Unicode ruler.
 */
export const asciiRuler: Ruler = {
  width: (text) => text.length,
  cut(word, width) {
    const pieces: string[] = [];
    for (let start = 0; start < word.length; start += width) pieces.push(word.slice(start, start + width));
    return pieces;
  },
};

import stringWidth from 'string-width';
import wrapAnsi from 'wrap-ansi';
import type { Ruler } from './wrap.js';

/** For CJK, emoji, combining marks and colour codes. The libraries take tens of milliseconds to load. */
export const unicodeRuler: Ruler = {
  width: (text) => stringWidth(text),
  breakLine: (line, width) => wrapAnsi(line, Math.max(2, width), { hard: true }).split('\n'),
};

import { withoutCodes } from '@conrack/core/text';
import stringWidth from 'string-width';
import wrapAnsi from 'wrap-ansi';
import type { Ruler } from './wrap.js';

/** For CJK, emoji, combining marks colour codes and links. The libraries take tens of milliseconds to load. */
export const unicodeRuler: Ruler = {
  width: (text) => stringWidth(withoutCodes(text)),
  cut: (word, width) => wrapAnsi(word, width, { hard: true }).split('\n'),
};

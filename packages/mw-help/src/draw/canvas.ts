import type { Messages } from '../messages.js';
import type { HelpModel } from '../model/types.js';
import { carryColors, carryLinks, escapeControls, type Palette, palette } from './colors.js';
import { type Ruler, wrap } from './wrap.js';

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

/** How far one level of the screen stands in from the one above. */
export const INDENT = 2;

const DEFAULT_COLUMNS = 80;
const FEWEST_COLUMNS = 10;

/** What a screen is drawn with: its width, its colours, and the means to measure text. */
export interface Canvas extends Palette {
  readonly ruler: Ruler;
  readonly columns: number;
  /** An author's text as lines of at most this width. */
  readonly paragraph: (text: string, width: number) => string[];
  /** An author's text as part of a line. */
  readonly inline: (text: string) => string;
}

/** Whether all that the screen shows is ASCII with no terminal code. A declaration is not shown, so it is left out. */
function isPlainAscii(model: HelpModel, messages: Messages): boolean {
  const everything = JSON.stringify([model, messages], (key, value) => (key === 'spec' ? undefined : value));
  return !/[^ -~]|\\u001b/.test(everything);
}

/** The canvas that suits this model's terminal and text. */
export async function canvasFor(model: HelpModel, messages: Messages): Promise<Canvas> {
  const { color } = model;
  const ruler = isPlainAscii(model, messages) ? asciiRuler : (await import('./unicode-ruler.js')).unicodeRuler;
  return {
    ...palette(color),
    ruler,
    // A terminal that does not know its width says 0.
    columns: model.columns >= 1 ? Math.max(FEWEST_COLUMNS, Math.floor(model.columns)) : DEFAULT_COLUMNS,
    paragraph(text, width) {
      const trimmed = escapeControls(text, color).replace(/^\n+/, '').trimEnd();
      return carryColors(carryLinks(wrap(ruler, trimmed, width)));
    },
    inline: (text) => escapeControls(text, false).replaceAll('\n', ' '),
  };
}

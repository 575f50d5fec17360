import type { Column, Data } from '@conrack/core';
import { toData } from '@conrack/core/data';
import { printable } from '@conrack/core/text';
import stringWidth from 'string-width';
import { checkName, STYLE_NAMES } from '../fields/columns.js';
import type { Fields } from '../fields/paths.js';
import { inUnit } from './units.js';
import { MOST_PADDING } from './widths.js';

/** A value as one line of text. */
export interface Cell {
  readonly text: string;
  /** The columns that it takes on a terminal. Of a text that is wider than any column, only the start is measured. */
  readonly width: number;
  readonly isNumber: boolean;
  /** A key of `STYLES`. */
  readonly style?: string | undefined;
}

const ELLIPSIS = '…';

/** On Node 20, the time to split a text into characters grows with the square of its length. So it is done in pieces. */
const PIECE = 200;

const segmenter = new Intl.Segmenter();

/** A text as people count its characters. */
function* graphemesOf(text: string): Generator<string> {
  for (let start = 0; start < text.length; ) {
    const piece = Array.from(segmenter.segment(text.slice(start, start + PIECE)), ({ segment }) => segment);
    // The last two may be halves of one that the piece's end has cut.
    if (start + PIECE < text.length) piece.length = Math.max(piece.length - 2, 1);
    for (const grapheme of piece) start += grapheme.length;
    yield* piece;
  }
}

function widthOf(text: string): number {
  if (text.length <= PIECE || !/[^ -~]/.test(text)) return stringWidth(text);
  let width = 0;
  for (const grapheme of graphemesOf(text)) {
    width += stringWidth(grapheme);
    if (width > MOST_PADDING) break;
  }
  return width;
}

function textOf(value: Data): string {
  if (value === null) return '';
  if (typeof value !== 'object') return String(value);
  const isPlainList = Array.isArray(value) && value.every((item) => typeof item !== 'object');
  return isPlainList ? value.join(', ') : JSON.stringify(value);
}

export function cellOf(value: Data): Cell {
  if (typeof value === 'number') return { text: String(value), width: String(value).length, isNumber: true };
  const text = printable(textOf(value));
  return { text, width: widthOf(text), isNumber: false };
}

function shownCell({ show }: Column, value: Data, row: Fields): Cell {
  if (typeof show === 'function') return cellOf(toData(show(value, row), 'a cell'));
  const text = show && inUnit(show, value);
  return text ? { ...cellOf(text), isNumber: show !== 'age' } : cellOf(value);
}

/** The cell for a field of a row, as its column shows it. */
export function cellIn(column: Column | undefined, value: Data, row: Fields): Cell {
  if (!column?.show && !column?.color) return cellOf(value);
  const style = typeof column.color === 'function' ? column.color(value, row) : column.color;
  checkName(column, 'color', style, STYLE_NAMES);
  return { ...shownCell(column, value, row), style };
}

/** The cell, ending in an ellipsis if it is wider than `limit`. No character or emoji is split. */
export function cut(cell: Cell, limit: number): Cell {
  if (cell.width <= limit) return cell;
  let text = '';
  let width = ELLIPSIS.length;
  for (const segment of graphemesOf(cell.text)) {
    const widened = width + stringWidth(segment);
    if (widened > limit) break;
    text += segment;
    width = widened;
  }
  return { ...cell, text: text + ELLIPSIS, width };
}

import type { Data } from '@conrack/core';
import { printable } from '@conrack/core/text';
import stringWidth from 'string-width';

/** A value as one line of text. */
export interface Cell {
  readonly text: string;
  /** The columns that it takes on a terminal. */
  readonly width: number;
  readonly isNumber: boolean;
}

const ELLIPSIS = '…';

const graphemes = new Intl.Segmenter();

function textOf(value: Data): string {
  if (value === null) return '';
  if (typeof value !== 'object') return String(value);
  const isPlainList = Array.isArray(value) && value.every((item) => typeof item !== 'object');
  return isPlainList ? value.join(', ') : JSON.stringify(value);
}

export function cellOf(value: Data): Cell {
  if (typeof value === 'number') return { text: String(value), width: String(value).length, isNumber: true };
  const text = printable(textOf(value));
  return { text, width: stringWidth(text), isNumber: false };
}

/** The cell, ending in an ellipsis if it is wider than `limit`. No character or emoji is split. */
export function cut(cell: Cell, limit: number): Cell {
  if (cell.width <= limit) return cell;
  let text = '';
  let width = ELLIPSIS.length;
  for (const { segment } of graphemes.segment(cell.text)) {
    const widened = width + stringWidth(segment);
    if (widened > limit) break;
    text += segment;
    width = widened;
  }
  return { text: text + ELLIPSIS, width, isNumber: cell.isNumber };
}

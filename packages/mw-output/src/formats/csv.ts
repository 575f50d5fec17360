import type { Data } from '@conrack/core';
import { cellText, joinCells, safeFor } from './cell-text.js';
import type { Format } from './format.js';

/** What starts a formula in a spreadsheet, in its full-width forms too. Some skip the spaces before it. */
const FORMULA = /^[\t\r\n\0]|^\s*[=+\-@＝＋－＠]/;
/** A negative number is no formula, though it may come as text, as a bigint does. */
const NEGATIVE_NUMBER = /^-((\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?|Infinity)$/i;

const guarded = (text: string): string => (FORMULA.test(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text);

function textOf(cell: Data): string {
  if (typeof cell === 'number') return String(cell);
  const whole = cellText(cell);
  // In many countries a spreadsheet starts a new cell at a semicolon, and quotes hold only in a line's first cell.
  const text = whole.includes(';') ? whole.split(';').map(guarded).join(';') : guarded(whole);
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** RFC 4180, with a header. */
export const csv: Format = {
  records({ columns, cellsOf, terminal }) {
    const line = (cells: readonly Data[]): string => safeFor(terminal, `${joinCells(cells.map(textOf), ',')}\r\n`);
    return { start: columns.length ? line(columns) : '', row: (record) => line(cellsOf(record)) };
  },
};

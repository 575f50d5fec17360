import type { Data } from '@conrack/core';
import { cellText, safeFor } from './cell-text.js';
import type { Format } from './format.js';

/** What starts a formula in a spreadsheet, in its full-width forms too. */
const FORMULA = /^[=+\-@\t\r＝＋－＠]/;
/** A negative number is no formula, though a bigint comes as text. */
const NEGATIVE_NUMBER = /^-\d+(\.\d+)?$/;

function textOf(cell: Data): string {
  const isFormula = typeof cell === 'string' && FORMULA.test(cell) && !NEGATIVE_NUMBER.test(cell);
  const text = isFormula ? `'${cell}` : cellText(cell);
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** RFC 4180, with a header. */
export const csv: Format = {
  records({ columns, cellsOf, terminal }) {
    // A record of one empty cell must not look like a blank line, which readers skip.
    const empty = columns.length === 1 ? '""' : '';
    const line = (cells: readonly Data[]): string => safeFor(terminal, `${cells.map(textOf).join(',') || empty}\r\n`);
    return { start: columns.length ? line(columns) : '', row: (record) => line(cellsOf(record)) };
  },
};

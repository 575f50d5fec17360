import type { Data } from '@conrack/core';
import { cellText, safeFor } from './cell-text.js';
import type { Format } from './format.js';

const ESCAPES: Readonly<Record<string, string>> = { '\t': '\\t', '\n': '\\n', '\r': '\\r', '\\': '\\\\' };

const escaped = (cell: Data): string => cellText(cell).replace(/[\t\n\r\\]/g, (character) => ESCAPES[character] ?? '');

/** A header, and then one line for each record, whatever its cells hold. */
export const tsv: Format = {
  records({ columns, cellsOf, terminal }) {
    const line = (cells: readonly Data[]): string => safeFor(terminal, `${cells.map(escaped).join('\t')}\n`);
    return { start: columns.length ? line(columns) : '', row: (record) => line(cellsOf(record)) };
  },
};

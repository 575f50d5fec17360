import type { Data, Terminal } from '@conrack/core';
import { printableLines } from '@conrack/core/text';
import type { Format } from './format.js';

/** A value as the text of a cell in CSV or TSV. A list or an object is JSON, and `null` is empty. */
export function cellText(cell: Data): string {
  if (cell === null) return '';
  return typeof cell === 'object' ? JSON.stringify(cell) : String(cell);
}

/** Lines as they are or, where a terminal would act on their control characters, with those escaped. */
export function safeFor(terminal: Terminal, lines: string): string {
  return terminal.stdout ? printableLines(lines) : lines;
}

/** A record of one blank cell must not look like a blank line, which readers skip. */
export function joinCells(texts: readonly string[], separator: string): string {
  const line = texts.join(separator);
  return texts.length === 1 && !line.trim() ? `"${line}"` : line;
}

const ESCAPES: Readonly<Record<string, string>> = { '\t': '\\t', '\n': '\\n', '\r': '\\r', '\\': '\\\\' };

const escaped = (cell: Data): string => cellText(cell).replace(/[\t\n\r\\]/g, (character) => ESCAPES[character] ?? '');

/** A header, and then one line for each record, whatever its cells hold. */
export const tsv: Format = {
  records({ columns, cellsOf, terminal }) {
    const line = (cells: readonly Data[]): string => safeFor(terminal, `${joinCells(cells.map(escaped), '\t')}\n`);
    return { start: columns.length ? line(columns) : '', row: (record) => line(cellsOf(record)) };
  },
};

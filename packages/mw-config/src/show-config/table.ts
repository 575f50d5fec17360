import { printable } from '@conrack/core/text';

/** A cell longer than this does not push the other rows' cells to the right. */
const WIDEST_CELL = 40;

/** One line of the table. */
export interface Row {
  readonly name: string;
  readonly value: string;
  readonly source: string;
}

/** A value as JSON, so that `"007"` is seen to be text. */
export function valueText(value: unknown): string {
  if (typeof value === 'bigint' || typeof value === 'number') return String(value);
  if (Array.isArray(value)) return `[${value.map(valueText).join(', ')}]`;
  try {
    return JSON.stringify(value, (_key, item) => (typeof item === 'bigint' ? String(item) : item)) ?? String(value);
  } catch {
    // The default of an author's own type may refer to itself.
    return Object.prototype.toString.call(value);
  }
}

/** The cells of one column, printable and padded to one width. */
function column(rows: readonly Row[], field: keyof Row): string[] {
  const cells = rows.map((row) => printable(row[field]));
  const width = cells.reduce((widest, { length }) => (length > WIDEST_CELL ? widest : Math.max(widest, length)), 0);
  return cells.map((cell) => cell.padEnd(width));
}

/** The rows as lines of three columns. */
export function drawTable(rows: readonly Row[]): string {
  const columns = [column(rows, 'name'), column(rows, 'value'), column(rows, 'source')];
  const lines = rows.map((_row, index) => columns.map((cells) => cells[index]).join('  '));
  return lines.map((line) => `${line.trimEnd()}\n`).join('');
}

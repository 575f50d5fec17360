import { printable } from './printable.js';

/** A longer cell juts out, so that it does not push every other row aside. */
const WIDEST_CELL = 40;

/** Lays rows of plain text out in columns. Gives a line for each row, made printable and with no line break. */
export function alignColumns(rows: readonly (readonly string[])[]): string[] {
  const shown = rows.map((cells) => cells.map(printable));
  const widths: number[] = [];
  for (const [place, { length }] of shown.flatMap((cells) => [...cells.entries()])) {
    if (length <= WIDEST_CELL) widths[place] = Math.max(widths[place] ?? 0, length);
  }
  const padded = shown.map((cells) => cells.map((cell, place) => cell.padEnd(widths[place] ?? 0)));
  return padded.map((cells) => cells.join('  ').trimEnd());
}

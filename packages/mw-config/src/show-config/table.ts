import { alignColumns } from '@conrack/core/text';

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

/** The rows as lines of three columns. */
export function drawTable(rows: readonly Row[]): string {
  const lines = alignColumns(rows.map(({ name, value, source }) => [name, value, source]));
  return lines.map((line) => `${line}\n`).join('');
}

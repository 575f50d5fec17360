import type { Columns, Data } from '../kernel/contract/data.js';

const rowsOf = (data: Data): readonly Data[] => (Array.isArray(data) ? data : [data]);

const isRecord = (row: Data): row is Record<string, Data> => !!row && typeof row === 'object' && !Array.isArray(row);

/** Whether `result` holds only records of `given` as they were, as after a filter or a sort. */
export function isPickedFrom(given: Data, result: Data): boolean {
  const records = new Set(rowsOf(given));
  return rowsOf(result).every((row) => isRecord(row) && records.has(row));
}

/** A column for each field of the picked records. One that the reply has a column for is shown as it says. */
export function pickedColumns(picked: Data, columns: Columns): Columns {
  const fields = new Set<string>();
  for (const row of rowsOf(picked)) for (const field of Object.keys(row ?? {})) fields.add(field);
  const shown = columns.filter((column) => typeof column !== 'string');
  return [...fields].map((field) => shown.find((column) => column.field === field) ?? field);
}

import { jsonPrinter } from '@conrack/core/data';
import type { Format } from './format.js';

/** One document, which is indented on a terminal. */
export const json: Format = {
  value: (value, { terminal }) => jsonPrinter(terminal.stdout).value(value),
  records({ terminal }) {
    const { row, end } = jsonPrinter(terminal.stdout).records({ rows: [] });
    return { row: (record) => row(record, record), end };
  },
};

const { value: line } = jsonPrinter(false);

/** One line for each record. */
export const ndjson: Format = { value: (value) => line(value), records: () => ({ row: line }) };

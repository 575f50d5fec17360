import { type CliResponse, type Column, type Outcome, type Records, respond } from '@conrack/core';
import { toData } from '@conrack/core/data';
import { printableLines } from '@conrack/core/text';
import { columnsFor, layoutOf } from '../fields/columns.js';
import { type Fields, isFields, leavesOf, valueAt } from '../fields/paths.js';
import { Selection } from '../fields/selection.js';
import { english } from '../messages.js';
import type { View } from '../settings.js';
import { type Cell, cellIn, cellOf } from './cell.js';
import { Grid } from './grid.js';
import { streamTable } from './stream-table.js';

const NO_TERMINAL = { stdin: false, stdout: false, stderr: false, columns: 0, color: false, stderrColor: false };

/** Records where no middleware reads them, and so nothing is known of the request. */
export function plainTable(records: Records): CliResponse {
  const view = {
    fields: [],
    returns: undefined,
    terminal: NO_TERMINAL,
    messages: english,
    fieldsFlag: "'columns'",
    prefix: '',
  };
  return streamTable(records, view);
}

/** The name and the cell for one column of an object. A field that is itself an object has them for each of its own. */
function linesOf(column: Column, record: Fields): Cell[][] {
  const { field, label = field, show } = column;
  const value = valueAt(record, field);
  const leaves = show ? [[label, value] as const] : leavesOf({ [label]: value });
  return leaves.map(([name, leaf]) => [cellOf(name), { ...cellIn(column, leaf, record), isNumber: false }]);
}

/** A list as records are, an object as a name and a value on each line, and anything else as its text. */
export function valueTable({ value: given, columns }: Outcome, view: View): CliResponse {
  const value = toData(given);
  const layout = layoutOf(columns);
  if (Array.isArray(value)) {
    return streamTable({ '~records': { rows: Array.isArray(given) ? given : value, ...layout } }, view);
  }
  if (value === null) return respond();
  const { check } = new Selection(view, { rows: [], ...layout });
  check.see(value, given);
  check.refuseUnknown();
  // What a middleware has picked out, as `--query` does, is exact for a script that takes it with `$(…)`.
  const isExact = columns?.length === 0 && !view.terminal.stdout;
  if (!isFields(value)) return respond(isExact ? String(value) : printableLines(String(value)));
  const fields = [view.fields, layout.columns].find((named) => named?.length) ?? Object.keys(value);
  check.warnOfEmpty(fields);
  const rows = columnsFor(fields, layout.shown ?? []).flatMap((column) => linesOf(column, value));
  const grid = new Grid(undefined, rows, view.terminal);
  return respond(rows.map((cells) => grid.line(cells)).join(''));
}

import { type CliResponse, type Records, respond } from '@conrack/core';
import { toData } from '@conrack/core/data';
import { printableLines } from '@conrack/core/text';
import { isFields, leavesOf } from '../fields/paths.js';
import { outlineOf, Selection } from '../fields/selection.js';
import { english } from '../messages.js';
import type { View } from '../settings.js';
import { cellOf } from './cell.js';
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

/** A list as records are, an object as a name and a value on each line, and anything else as its text. */
export function valueTable(given: unknown, view: View): CliResponse {
  const value = toData(given);
  if (Array.isArray(value)) return streamTable({ '~records': { rows: Array.isArray(given) ? given : value } }, view);
  if (value === null) return respond();
  const selection = new Selection(view, { rows: [] });
  selection.check(outlineOf(value, given));
  const picked = selection.pick(value);
  if (!isFields(picked)) return respond(printableLines(String(picked)));
  const rows = leavesOf(picked).map(([name, leaf]) => [cellOf(name), { ...cellOf(leaf), isNumber: false }]);
  const grid = new Grid(undefined, rows, view.terminal);
  return respond(rows.map((cells) => grid.line(cells)).join(''));
}

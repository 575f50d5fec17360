import type { Data, Outcome, Records } from '@conrack/core';
import type { DataPrinter } from '@conrack/core/data';
import { layoutOf } from '../fields/columns.js';
import type { FieldCheck } from '../fields/field-check.js';
import { type Fields, outlineOf } from '../fields/paths.js';
import { Selection } from '../fields/selection.js';
import type { View } from '../settings.js';
import type { Format, FormatContext } from './format.js';

/** Tells a format what it needs, from the first record if there is one. */
function contextFor(selection: Selection, first: Fields | undefined, { terminal }: View): FormatContext {
  const outlines = first ? [first] : [];
  return {
    terminal,
    // Only a format with a header pays for finding its columns.
    get columns() {
      return selection.columns(outlines);
    },
    cellsOf(record) {
      selection.columns(outlines);
      return selection.cellsOf(record);
    },
  };
}

/** A format, with the fields of a view picked. For records, it leaves the refusal of a field to `onRecords`. */
export function dataPrinter(format: Format, view: View, onRecords: (check: FieldCheck) => void): DataPrinter {
  function printerOf(selection: Selection): ReturnType<DataPrinter['records']> {
    let rows: ReturnType<Format['records']> | undefined;
    return {
      row(row, given) {
        selection.check.see(row, given);
        if (rows) return rows.row(selection.pick(row));
        rows = format.records(contextFor(selection, outlineOf(row, given), view));
        return (rows.start ?? '') + rows.row(selection.pick(row));
      },
      end() {
        selection.end();
        if (rows) return rows.end?.() ?? '';
        const none = format.records(contextFor(selection, undefined, view));
        return (none.start ?? '') + (none.end?.() ?? '');
      },
    };
  }

  function records(source: Records['~records']): ReturnType<DataPrinter['records']> {
    const selection = new Selection(view, source);
    onRecords(selection.check);
    return printerOf(selection);
  }

  function list(rows: readonly Data[], given: unknown, columns: Outcome['columns']): string {
    const selection = new Selection(view, { rows, ...layoutOf(columns) });
    const printer = printerOf(selection);
    const texts = rows.map((row, index) => printer.row(row, Array.isArray(given) ? given[index] : row));
    selection.check.refuseUnknown();
    return texts.join('') + printer.end();
  }

  return {
    records,
    value(value, given, columns) {
      if (Array.isArray(value)) return list(value, given, columns);
      if (!format.value) return list(value === null ? [] : [value], [given], columns);
      const selection = new Selection(view, { rows: [], ...layoutOf(columns) });
      if (value !== null) selection.check.see(value, given);
      selection.check.refuseUnknown();
      if (value === null) return format.value(value, contextFor(selection, undefined, view));
      return format.value(selection.pick(value), contextFor(selection, outlineOf(value, given), view));
    },
  };
}

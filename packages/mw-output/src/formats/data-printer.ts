import type { Data, Records } from '@conrack/core';
import type { DataPrinter } from '@conrack/core/data';
import type { Fields } from '../fields/paths.js';
import { outlineOf, Selection } from '../fields/selection.js';
import type { View } from '../settings.js';
import type { Format, FormatContext } from './format.js';

/** Checks the fields against the first record, if there is one, and tells a format what it needs. */
function contextFor(selection: Selection, first: Fields | undefined, { terminal }: View): FormatContext {
  selection.check(first);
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

/** A format, with the fields of a view picked. */
export function dataPrinter(format: Format, view: View): DataPrinter {
  function records(source: Records['~records']): ReturnType<DataPrinter['records']> {
    const selection = new Selection(view, source);
    let rows: ReturnType<Format['records']> | undefined;
    return {
      row(row, given) {
        if (rows) return rows.row(selection.pick(row));
        rows = format.records(contextFor(selection, outlineOf(row, given), view));
        return (rows.start ?? '') + rows.row(selection.pick(row));
      },
      end() {
        if (rows) return rows.end?.() ?? '';
        const none = format.records(contextFor(selection, undefined, view));
        return (none.start ?? '') + (none.end?.() ?? '');
      },
    };
  }

  function list(rows: readonly Data[], given: unknown): string {
    const printer = records({ rows });
    const texts = rows.map((row, index) => printer.row(row, Array.isArray(given) ? given[index] : row));
    return texts.join('') + printer.end();
  }

  return {
    records,
    value(value, given) {
      if (Array.isArray(value)) return list(value, given);
      if (!format.value) return list(value === null ? [] : [value], [given]);
      const selection = new Selection(view, { rows: [] });
      if (value === null) return format.value(value, contextFor(selection, undefined, view));
      return format.value(selection.pick(value), contextFor(selection, outlineOf(value, given), view));
    },
  };
}

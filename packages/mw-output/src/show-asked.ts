import { type CliRequest, type CliResponse, type Next, stream, UsageError } from '@conrack/core';
import { printData } from '@conrack/core/data';
import { quote } from '@conrack/core/text';
import type { FieldCheck } from './fields/field-check.js';
import { withFieldsChecked } from './fields/hold-back.js';
import { formatNames } from './flags.js';
import { dataPrinter } from './formats/data-printer.js';
import { loadFormat } from './formats/load-format.js';
import { type OutputSettings, viewOf } from './settings.js';

/** Passes a request on, and shows its data in a format, or with fields, that someone has asked for. */
export async function showAsked(
  request: CliRequest,
  next: Next,
  name: string,
  fields: readonly string[],
  settings: OutputSettings,
): Promise<CliResponse> {
  const view = viewOf(request, settings, fields);
  if (name === 'table') {
    const { askedTable } = await import('./table/asked-table.js');
    return next({ formatter: askedTable(settings, fields) });
  }
  const format = await loadFormat(name, request, settings);
  if (!format) {
    const known = formatNames(settings, request.app, request.command).join(', ');
    const message = view.messages.unknownFormat({ name: quote(name), known });
    throw new UsageError({ code: 'invalid-value', option: 'format', value: name, message });
  }
  let check: FieldCheck | undefined;
  const printer = dataPrinter(format, view, (started) => {
    check = started;
  });
  const print = await printData(request, next, { format: name, printer });
  if (!fields.length) return stream(print);
  return stream((writers) =>
    withFieldsChecked(
      () => check,
      (write) => print({ ...writers, write }),
      writers.write,
    ),
  );
}

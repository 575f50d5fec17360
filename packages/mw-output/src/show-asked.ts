import { type CliRequest, type CliResponse, type Formatter, type Next, stream, UsageError } from '@conrack/core';
import { printData } from '@conrack/core/data';
import { quote } from '@conrack/core/text';
import { type Asked, formatNames } from './flags.js';
import { dataPrinter } from './formats/data-printer.js';
import { loadFormat } from './formats/load-format.js';
import type { OutputSettings } from './settings.js';
import { labelOf, type View, viewOf } from './view.js';

interface Order extends Pick<Formatter, 'renderError'> {
  readonly format: string;
  readonly asked: Asked;
  readonly settings: OutputSettings;
}

function refuseConflict({ command }: CliRequest, { json, format = 'json' }: Asked, { messages }: View): void {
  if (!json || format === 'json') return;
  const facts = { json: labelOf(command, 'json', 'json'), flag: labelOf(command, 'output', 'format') };
  const message = messages.conflict({ ...facts, format: quote(format) });
  throw new UsageError({ code: 'conflict', option: 'format', value: format, message });
}

/** Passes a request on, and shows its data in a format, or with fields, that someone has asked for. */
export async function showAsked(request: CliRequest, next: Next, order: Order): Promise<CliResponse> {
  const { format: name, asked, settings, renderError } = order;
  const view = viewOf(request, settings, asked.fields);
  refuseConflict(request, asked, view);
  if (name === 'table') {
    const { askedTable } = await import('./table/asked-table.js');
    return next({ formatter: askedTable(settings, asked.fields) });
  }
  const format = await loadFormat(name, request, settings);
  if (!format) {
    const known = formatNames(settings, request.app, request.command).join(', ');
    const message = view.messages.unknownFormat({ name: quote(name), known });
    throw new UsageError({ code: 'invalid-value', option: 'format', value: name, message });
  }
  return stream(await printData(request, next, { format: name, printer: dataPrinter(format, view), renderError }));
}

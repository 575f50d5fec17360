import { type CliRequest, ContractError } from '@conrack/core';
import { jsonPrinter } from '@conrack/core/data';
import { SERVICE_PREFIX } from '../flags.js';
import type { OutputSettings } from '../settings.js';
import { tsv } from './cell-text.js';
import type { Format, FormatSource } from './format.js';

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

const BUILT_IN: Readonly<Record<string, FormatSource>> = {
  json,
  ndjson,
  tsv,
  csv: async () => (await import('./csv.js')).csv,
  yaml: async () => (await import('./yaml.js')).yaml,
};

/** The format of this name: the app's own, or else a middleware's, or else a built-in one. */
export async function loadFormat(
  name: string,
  { services, app }: CliRequest,
  { formats = {} }: OutputSettings,
): Promise<Format | undefined> {
  const from = (known: Readonly<Record<string, unknown>>, key: string): FormatSource | undefined =>
    Object.hasOwn(known, key) ? (known[key] as FormatSource) : undefined;
  const service = SERVICE_PREFIX + name;
  const source = from(formats, name) ?? from(services, service) ?? from(app.services, service) ?? from(BUILT_IN, name);
  if (!source) return undefined;
  const loaded = typeof source === 'function' ? await source() : source;
  const format: Format | undefined = Object(loaded).default ?? loaded;
  if (typeof format?.records !== 'function') throw new ContractError(`format '${name}': give it a 'records' function`);
  return format;
}

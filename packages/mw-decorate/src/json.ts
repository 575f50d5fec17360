import { checkSettings, defineFormatter, type Middleware, stream } from '@conrack/core';

/** What `json()` takes. */
export interface JsonSettings {
  /** The text beside `--json` in help. "Print the result as JSON" by default. */
  readonly description?: string;
}

/** Adds `--json`, which prints a response's records or value in place of its text, and errors as JSON. */
export function json(settings: JsonSettings = {}): Middleware<{ readonly json: boolean }> {
  const { description = 'Print the result as JSON' } = settings;
  return defineFormatter({
    name: 'json',
    options: { json: { type: 'boolean', description } },
    format: { option: 'json', names: ['json'] },
    passive: true,
    async run(request, next, { format }) {
      const { jsonPrinter, printData } = await import('@conrack/core/data');
      return stream(await printData(request, next, { format, printer: jsonPrinter(request.terminal.stdout) }));
    },
    renderError: async (failure, request) => (await import('@conrack/core/data')).errorToJson(failure, request),
    services: {
      check: (_command, thorough) => (thorough ? checkSettings('json()', settings, { description: 'string' }) : []),
    },
  });
}

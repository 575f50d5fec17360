import {
  type CliRequest,
  type CliResponse,
  type CommandView,
  defineFormatter,
  type Middleware,
  type Next,
  readOption,
} from '@conrack/core';
import { declareFlags, formatNames } from './flags.js';
import { english } from './messages.js';
import { type OutputSettings, settingMistakes } from './settings.js';
import { DefaultTable } from './table/default-table.js';

/** What the flags of one request say. */
interface Asked {
  readonly format?: string;
  readonly options: { readonly fields?: readonly string[] };
  readonly early: boolean;
}

/** Whether the line asks for help, which must come whatever else is on it. */
async function asksForHelp(request: CliRequest): Promise<boolean> {
  const option = request.command.declared.find(({ spec }) => spec.role === 'help');
  return !!option && !!(await readOption(request, option.spec));
}

/** Adds `--format` and `--fields`, and prints a reply's records or value as a table unless it has its own text. */
export function output(
  settings: OutputSettings = {},
): Middleware<{ readonly format: string | undefined; readonly fields: string[] }> {
  const flags = declareFlags(settings);

  async function run(request: CliRequest, next: Next, { format, options, early }: Asked): Promise<CliResponse> {
    // Spaces after commas, and a field that is named twice, change nothing.
    const fields = [...new Set(options.fields?.map((field) => field.trim()))];
    if (format === undefined && !fields.length) {
      const table = new DefaultTable(settings);
      const response = await next({ formatter: table });
      // A middleware may supply a value after the answer, as from a cache when that has failed.
      return early ? response : table.showValue(response, request);
    }
    // A person who adds `--help` to a line wants the screen, and may not know the formats yet.
    const isForMachine = !!format && format !== 'table' && formatNames(settings, request.app).includes(format);
    if (early && !isForMachine && (await asksForHelp(request))) return next();
    const { showAsked } = await import('./show-asked.js');
    return showAsked(request, next, format ?? 'table', fields, settings);
  }

  function check(command: CommandView): string[] {
    const isUsedHere = !command.parent?.declared.some(({ spec }) => spec === flags.format);
    return isUsedHere ? settingMistakes(settings, formatNames(settings, command)) : [];
  }

  const usual = settings.default === 'table' ? undefined : settings.default;
  return defineFormatter({
    name: 'output',
    after: 'options?',
    options: flags,
    format: { option: 'format', names: formatNames(settings), default: usual },
    passive: true,
    run,
    runPlain: run,
    async renderError(failure, request, format) {
      if (format !== 'json' && format !== 'ndjson') return undefined;
      const { errorToJson } = await import('@conrack/core/data');
      return errorToJson(failure, request);
    },
    conflict: ({ rival, flag, format }) =>
      ({ ...english, ...settings.messages }).conflict({ json: rival, flag, format }),
    services: { check },
  });
}

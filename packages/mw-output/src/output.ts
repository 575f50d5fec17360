import {
  type CliRequest,
  type CliResponse,
  type CommandView,
  type Failure,
  type Middleware,
  type Next,
  readOption,
} from '@conrack/core';
import { type Asked, askedByOptions, askedByWords, declareFlags, formatNames } from './flags.js';
import { checkSettings, metaOf, type OutputSettings } from './settings.js';
import { DefaultTable } from './table/default-table.js';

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
  const defaultFormat = settings.default === 'table' ? undefined : settings.default;
  /** The format of each request that has one. A request is known by its `onClose`, which `next` never replaces. */
  const chosen = new WeakMap<CliRequest['onClose'], string>();

  const isHostReading = ({ formatter, onClose }: CliRequest): boolean => !!formatter?.format && !chosen.has(onClose);
  const formatOf = ({ json, format }: Asked): string | undefined => (json ? 'json' : format);

  async function renderError(failure: Failure, request: CliRequest): Promise<string | undefined> {
    if (isHostReading(request)) return undefined;
    const format = chosen.get(request.onClose) ?? (await readOption(request, flags.format)) ?? defaultFormat;
    if (format !== 'json' && format !== 'ndjson') return undefined;
    const { errorToJson } = await import('@conrack/core/data');
    return errorToJson(failure, request);
  }

  async function show(request: CliRequest, next: Next, asked: Asked, format = 'table'): Promise<CliResponse> {
    chosen.set(request.onClose, format);
    const { showAsked } = await import('./show-asked.js');
    return showAsked(request, next, { format, asked, settings, renderError });
  }

  async function run(request: CliRequest, next: Next): Promise<CliResponse> {
    if (isHostReading(request)) return next();
    const asked = askedByOptions(request);
    const format = formatOf(asked) ?? defaultFormat;
    if (format !== undefined || asked.fields.length) return show(request, next, asked, format);
    const table = new DefaultTable(settings);
    // A middleware may supply a value after the answer, as from a cache when that has failed.
    return table.showValue(await next({ formatter: table }), request);
  }

  /** Shows the answers that never reach `run`: help's, a `cancels` function's, a bare command's. */
  async function runOutside(request: CliRequest, next: Next): Promise<CliResponse> {
    if (isHostReading(request) || metaOf(request.command).passesOn) return next();
    const asked = await askedByWords(request, flags);
    const format = formatOf(asked);
    if (format === undefined && !asked.fields.length) return next({ formatter: new DefaultTable(settings) });
    // A person who adds `--help` to a line wants the screen, and may not know the formats yet.
    const isForMachine = !!format && format !== 'table' && formatNames(settings, request.app).includes(format);
    return !isForMachine && (await asksForHelp(request)) ? next() : show(request, next, asked, format);
  }

  function ownsStdout(request: CliRequest): boolean {
    if (isHostReading(request)) return false;
    const isBound = request.command.declared.some(({ id, spec }) => id === 'format' && spec === flags.format);
    const bound = (isBound ? request : request.shadowed?.output)?.options.format;
    const fallback = request.command.bare ? undefined : defaultFormat;
    return (chosen.get(request.onClose) ?? bound ?? fallback ?? 'table') !== 'table';
  }

  function check(command: CommandView): string[] {
    const isUsedHere = !command.parent?.declared.some(({ spec }) => spec === flags.format);
    return isUsedHere ? checkSettings(settings, formatNames(settings, command)) : [];
  }

  const meta = { capture: { early: true, ownsStdout } };
  const printsJson = (request: CliRequest): boolean => !isHostReading(request);

  const answers: Middleware = {
    name: 'output:answers',
    after: ['commands?', 'repl?'],
    before: ['options:scan?', 'options?'],
    meta,
    run: runOutside,
    services: { printsJson },
  };
  const services = { renderError, check, printsJson };
  return { name: 'output', after: 'options?', use: [answers], options: flags, meta, run, services };
}

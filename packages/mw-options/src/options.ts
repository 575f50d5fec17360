import { type CliRequest, type Middleware, type Next, type Reply, UsageError } from '@conrack/core';
import { printable } from '@conrack/core/text';
import { checkOptions } from './declarations/check-options.js';
import { messagesOf } from './messages/labels.js';
import { scanOwnLine } from './scan/own-line.js';
import { type Cancellation, orderLayers, scan } from './scan/scan.js';
import { scanFindings } from './scan/scan-issues.js';
import { suspectWords } from './secrets/suspect-words.js';
import type { OptionsSettings } from './settings.js';
import { grammarOf } from './spelling/dialects.js';
import { createTables, type FlagTable } from './spelling/flag-table.js';
import { createSyntax } from './syntax.js';
import { parsedWords } from './tokens/leading-words.js';
import { bind } from './values/bind.js';

function warn({ grammar }: FlagTable, { host, app }: CliRequest, warnings: readonly string[]): void {
  for (const message of warnings) {
    host.notify(`${printable(messagesOf(grammar).warning({ app: app.name, message }))}\n`);
  }
}

/** Binds a request's layers. A direct request has no words, and a raw command's own are not parsed. */
function bindLayers(table: FlagTable, request: CliRequest, willRun: boolean): ReturnType<typeof bind> {
  const { command, args, route, inputs, cwd, env } = request;
  const suspects = suspectWords(table, command.raw ? [] : args, route);
  return bind(table, command, inputs, willRun ? request.issues : [], {
    cwd,
    env,
    suspects,
    request: willRun ? request : undefined,
  });
}

/** Lets an option answer in place of the command, with the values that the words before it give. */
async function answerInstead(table: FlagTable, request: CliRequest, { option, next }: Cancellation): Promise<Reply> {
  const { bound } = await bindLayers(table, request, false);
  const own = option.owner && bound.shadowed?.[option.owner.name];
  const reply = await option.spec.cancels?.({
    ...request,
    options: { ...bound.options, ...own?.options },
    sources: { ...bound.sources, ...own?.sources },
    args: request.args.slice(next),
  });
  return reply ?? '';
}

/** `options:scan`: words become layers of text values. */
function scanRequest(table: FlagTable, request: CliRequest, next: Next): Promise<Reply> {
  const { command, args, route, env } = request;
  if (request.direct) return next({ inputs: orderLayers(table, undefined, env, request.inputs) });

  const ownLine = command.program && scanOwnLine(table, args, route);
  const read = ownLine?.read ?? { words: parsedWords(command, args, route), route };
  const { input, problems, cancellation } = ownLine ?? scan(table, read.words, route);
  const inputs = orderLayers(table, input, env, request.inputs);
  const asksForHelp = (): boolean =>
    command.declared.some(({ id, spec }) => spec.role && !spec.cancels && input.values[id] === true);
  if (cancellation && !asksForHelp()) return answerInstead(table, { ...request, inputs }, cancellation);

  const { issues, warnings } = scanFindings(table, read.words, read.route, problems, request.issues);
  warn(table, request, warnings);
  return next({ inputs, args: command.raw ? args.slice(read.words.length) : args, issues, route: ownLine?.route });
}

/** `options`: the layers become typed values, or a usage error. */
async function bindRequest(table: FlagTable, request: CliRequest, next: Next): Promise<Reply> {
  const { bound, issues, warnings } = await bindLayers(table, request, true);
  if (issues.length) throw new UsageError(issues);
  warn(table, request, warnings);
  return await next(bound);
}

/**
 * Reads the command line into typed values in `request.options`. It is two middleware: `options:scan` and `options`.
 */
export function options(settings: OptionsSettings = {}): readonly [Middleware, Middleware] {
  const { grammar, problems } = grammarOf(settings);
  const tableOf = createTables(grammar);
  return [
    {
      name: 'options:scan',
      passive: true,
      run: (request, next) => scanRequest(tableOf(request.command), request, next),
    },
    {
      name: 'options',
      passive: true,
      run: (request, next) => bindRequest(tableOf(request.command), request, next),
      services: { syntax: createSyntax(tableOf), check: (command) => [...problems, ...checkOptions(command, tableOf)] },
    },
  ];
}

import { type App, type CliRequest, type CommandView, findCommand, type Middleware, type Reply } from '@conrack/core';
import { alignColumns, printable } from '@conrack/core/text';
import { withApp } from './load-app.js';

/** A middleware, as `conrack explain` lists it. */
interface Row {
  readonly name: string;
  readonly origin: string;
  readonly remark: string;
}

/** What starts a row's first line, and what starts its second. Both have the same width. */
interface Margin {
  readonly first: string;
  readonly second: string;
}

/** Lines of aligned columns. Where they are wider than `maxWidth`, each remark goes under its origin. */
export function table(rows: readonly Row[], margin: Margin, maxWidth: number): string[] {
  const lines = alignColumns(rows.map(({ name, origin, remark }) => [name, origin, remark]));
  if (lines.every((line) => margin.first.length + line.length <= maxWidth))
    return lines.map((line) => margin.first + line);
  const pairs = alignColumns(
    rows.flatMap(({ name, origin, remark }) => [
      [name, origin],
      ['', remark],
    ]),
  );
  return pairs.flatMap((line, place) => (line ? (place % 2 ? margin.second : margin.first) + line : []));
}

const IN_STACK: Margin = { first: '├─ ', second: '│  ' };
const SKIPPED: Margin = { first: '   ', second: '   ' };

/** Where each middleware of the stacks that config made came from. An app may list several such stacks. */
function originsOf(root: CommandView): Map<string, string> {
  const listed = ((root.use ?? []) as unknown[]).flat(Infinity) as Middleware[];
  return new Map(listed.flatMap(({ services }) => Object.entries((services?.origins ?? {}) as Record<string, string>)));
}

/** What puts a middleware where it stands. */
function placementOf(middleware: Middleware): string {
  const constraints: string[] = [];
  if (middleware.first) constraints.push('first');
  if (middleware.last) constraints.push('last');
  for (const side of ['after', 'before'] as const) {
    const anchors = ([middleware[side] ?? []] as unknown[]).flat(Infinity) as (string | Middleware)[];
    const names = anchors.map((anchor) => (typeof anchor === 'string' ? anchor : anchor.name));
    if (names.length) constraints.push(`${side} ${names.join(', ')}`);
  }
  return constraints.join('; ');
}

/** The outermost command whose stack holds the middleware. */
function holderOf(middleware: Middleware, command: CommandView): CommandView {
  return command.parent?.stack.includes(middleware) ? holderOf(middleware, command.parent) : command;
}

function explainStack(app: App, command: CommandView, maxWidth: number): Reply {
  const origins = originsOf(app.root);
  const originOf = (name: string): string => origins.get(name) ?? 'listed in code';
  const running = command.stack.map((middleware): Row => {
    const { path } = holderOf(middleware, command);
    const origin = path.length ? `listed in command '${path.join(' ')}'` : originOf(middleware.name);
    return { name: middleware.name, origin, remark: placementOf(middleware) };
  });

  const inStack = new Set(command.stack);
  const skippedAsBare = app.root.stack
    .filter((middleware) => !inStack.has(middleware))
    .map(({ name }) => ({ name, reason: 'the command is bare' }));
  const skipped = [...app.explain().skipped, ...skippedAsBare].map(
    ({ name, reason }): Row => ({ name, origin: originOf(name), remark: reason }),
  );

  const title = command.parent ? [app.name, ...command.path] : [app.name, app.version ?? ''];
  const lines = [printable(title.join(' ').trim()), '', 'request', ...table(running, IN_STACK, maxWidth), '└─ handler'];
  if (skipped.length) lines.push('', 'Skipped:', ...table(skipped, SKIPPED, maxWidth));
  const value = {
    name: app.name,
    version: app.version,
    path: command.path,
    stack: running.map(({ name, origin, remark }) => ({ name, origin, placement: remark })),
    skipped: skipped.map(({ name, origin, remark }) => ({ name, origin, reason: remark })),
  };
  return { stdout: `${lines.join('\n')}\n`, value };
}

/** `conrack explain`. */
export function explain(
  { module, command }: { readonly module: string; readonly command: readonly string[] },
  request: CliRequest,
): Promise<Reply> {
  const { stdout: isTerminal, columns } = request.terminal;
  const maxWidth = isTerminal && columns > 0 ? columns : Infinity;
  return withApp(module, request, async (app) => {
    const { root } = app;
    return explainStack(app, await (root.services.router?.find(root, command) ?? findCommand(root, command)), maxWidth);
  });
}

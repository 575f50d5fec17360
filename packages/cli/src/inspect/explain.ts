import { type App, type CliRequest, type CommandView, type Middleware, type Reply, UsageError } from '@conrack/core';
import { nearest, printable, quote } from '@conrack/core/text';
import { withApp } from './load-app.js';
import { type Margin, type Row, table } from './table.js';

const IN_STACK: Margin = { first: '├─ ', second: '│  ' };
const SKIPPED: Margin = { first: '   ', second: '   ' };

async function findCommand(root: CommandView, words: readonly string[]): Promise<CommandView> {
  if (words.length && root.services.router) return root.services.router.find(root, words);
  let command = root;
  for (const word of words) {
    if (!Object.hasOwn(command.commands, word)) {
      const near = nearest(word, Object.keys(command.commands));
      const message = `unknown command ${quote(word)}${near ? `; did you mean ${quote(near)}?` : ''}`;
      throw new UsageError({ code: 'unknown-command', message, value: word });
    }
    command = await command.child(word);
  }
  return command;
}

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

function explainStack(app: App, command: CommandView, room: number): Reply {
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
  const lines = [printable(title.join(' ').trim()), '', 'request', ...table(running, IN_STACK, room), '└─ handler'];
  if (skipped.length) lines.push('', 'Skipped:', ...table(skipped, SKIPPED, room));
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
  const room = isTerminal && columns > 0 ? columns : Infinity;
  return withApp(module, request, async (app) => explainStack(app, await findCommand(app.root, command), room));
}

import type { App, CommandView, Reply } from '@conrack/core';
import { printable } from '@conrack/core/text';
import { type Surroundings, withApp } from './load-app.js';
import { failedCheck, problemsOf } from './problems.js';

const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;

async function commandsBelow(command: CommandView): Promise<CommandView[]> {
  const found: CommandView[] = [];
  for (const name of Object.keys(command.commands)) {
    const child = await command.child(name);
    found.push(child, ...(await commandsBelow(child)));
  }
  return found;
}

/** A mounted program keeps its own words, so a middleware's command of the same name cannot be reached. */
function hiddenCommands({ name, stack, parent, commands }: CommandView): string[] {
  return stack
    .filter((middleware) => !parent?.stack.includes(middleware) && typeof middleware.commands === 'object')
    .flatMap((middleware) =>
      Object.entries(middleware.commands ?? {})
        .filter(([word, command]) => commands[word] !== command)
        .map(([word]) => `middleware '${middleware.name}': '${name}' hides its command '${word}'; rename one`),
    );
}

function success(app: App, commands: number): Reply {
  const { order, skipped } = app.explain();
  const allowed = skipped.length ? `, ${skipped.length} skipped as allowed` : '';
  const checked = `${count(commands, 'command')} and ${order.length} middleware${allowed}`;
  return {
    stdout: `${printable(app.name)}: no problems in ${checked}\n`,
    value: { name: app.name, ok: true, problems: [], commands, middleware: order, skipped },
  };
}

/** `conrack check`: every problem is reported in one run. */
export function check(
  { module, allowSkipped }: { readonly module: string; readonly allowSkipped: readonly string[] },
  surroundings: Surroundings,
): Promise<Reply> {
  return withApp(module, surroundings, async (app) => {
    const problems = await problemsOf(app, allowSkipped);
    if (problems.length) return failedCheck(app.name, problems);
    const commands = await commandsBelow(app.root);
    const hidden = [app.root, ...commands].flatMap(hiddenCommands);
    return hidden.length ? failedCheck(app.name, hidden) : success(app, commands.length);
  });
}

import type { App, CommandView, Reply } from '@conrack/core';
import { printable } from '@conrack/core/text';
import { type Surroundings, withApp } from './load-app.js';
import { failedCheck, problemsOf } from './problems.js';

const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;

async function countCommands(command: CommandView): Promise<number> {
  let total = 0;
  for (const name of Object.keys(command.commands)) total += 1 + (await countCommands(await command.child(name)));
  return total;
}

async function success(app: App): Promise<Reply> {
  const { order, skipped } = app.explain();
  const commands = await countCommands(app.root);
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
    return problems.length ? failedCheck(app.name, problems) : success(app);
  });
}

import type { Command } from '@conrack/core';
import { alignColumns } from '@conrack/core/text';
import type { Session } from '../session.js';

/** The visible commands that can be run from the REPL, in their `order`. */
export function listedCommands({ request, builtIns }: Session): [name: string, command: Command][] {
  const commands = Object.entries(request.app.commands) as [string, Command][];
  return commands
    .filter(([name, { hidden }]) => !hidden && name !== request.command.name && !builtIns.help.includes(name))
    .sort(([, first], [, second]) => (first.order ?? 0) - (second.order ?? 0));
}

/** What `help` prints. */
export function commandList(session: Session): string {
  const { builtIns, messages } = session;
  const rows = listedCommands(session).map(([name, { aliases = [], description = '' }]) => [
    [name, ...aliases].join(', '),
    ...description.split('\n', 1),
  ]);
  rows.push(
    [builtIns.help.join(', '), messages.helpCommand],
    [builtIns.exit.join(', ') || 'Ctrl-D', messages.exitCommand],
  );
  return [messages.commands, ...alignColumns(rows).map((line) => `  ${line}`), ''].join('\n');
}

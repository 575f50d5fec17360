import type { Command } from '@conrack/core';
import type { Session } from '../session.js';
import { type Row, twoColumns } from '../two-columns.js';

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
  const rows: Row[] = listedCommands(session).map(([name, { aliases = [], description }]) => ({
    name: [name, ...aliases].join(', '),
    description,
  }));
  rows.push({ name: builtIns.help.join(', '), description: messages.helpCommand });
  rows.push({ name: builtIns.exit.join(', ') || 'Ctrl-D', description: messages.exitCommand });
  return `${messages.commands}\n${twoColumns(rows)}`;
}

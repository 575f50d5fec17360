import type { Command, CommandView } from '@conrack/core';
import { alignColumns } from '@conrack/core/text';
import type { Session } from '../session.js';

const HELP_WORDS = ['help', 'h', '?'];
const EXIT_WORDS = ['exit', 'quit'];

/** The REPL's own words, less those that the app has claimed. */
export interface BuiltIns {
  readonly help: readonly string[];
  readonly exit: readonly string[];
  /** The help middleware's `help` command is there, to explain a single command. */
  readonly hasHelpCommand: boolean;
}

/** Finds which of the REPL's own words an app leaves to it. */
export function builtInsOf(app: CommandView): BuiltIns {
  const commands = app.commands as Readonly<Record<string, Command | undefined>>;
  const claimed = new Set(Object.entries(commands).flatMap(([name, command]) => [name, ...(command?.aliases ?? [])]));
  const hasHelpCommand = Boolean(commands.help?.bare) && app.declared.some(({ spec }) => spec.role === 'help');
  if (hasHelpCommand) claimed.delete('help');
  const isFree = (word: string): boolean => !claimed.has(word);
  return { help: HELP_WORDS.filter(isFree), exit: EXIT_WORDS.filter(isFree), hasHelpCommand };
}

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

import type { Command, CommandView } from '@conrack/core';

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

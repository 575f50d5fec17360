import type { Command, Commands, CommandView } from '@conrack/core';
import type { CommandsSettings } from '../settings.js';

/** Listing a command's subcommands takes time for each, and there may be thousands. */
const isGroup = new WeakMap<Commands, boolean>();

export function hasSubcommands({ commands }: CommandView): boolean {
  if (!isGroup.has(commands)) isGroup.set(commands, Object.keys(commands).length > 0);
  return !!isGroup.get(commands);
}

/** The names of the commands that a word could mean: exact ones, else those alike but for case, else by prefix. */
export function matchCommand(
  commands: Commands,
  word: string,
  { abbreviations, ignoreCase }: CommandsSettings,
): string[] {
  if (commands[word]) return [word];
  const fold = (text: string): string => (ignoreCase ? text.toLowerCase() : text);
  const typed = fold(word);
  const where = (fits: (spelling: string, command: Command) => unknown): string[] =>
    Object.keys(commands).filter((name) => {
      const command = (commands[name] ?? {}) as Command;
      return [name].concat(command.aliases ?? []).some((spelling) => fits(spelling, command));
    });

  let names = where((spelling) => spelling === word);
  if (!names.length && ignoreCase) names = where((spelling) => fold(spelling) === typed);
  if (!names.length && abbreviations && word) {
    names = where((spelling, { hidden }) => !hidden && fold(spelling).startsWith(typed));
  }
  return names;
}

/** The words that two commands both claim, or just `only` if it is one. */
export function aliasClashes(commands: Commands, only?: string): string[] {
  const holders = new Map(Object.keys(commands).map((name) => [name, name]));
  const problems: string[] = [];
  for (const name in commands) {
    for (const alias of (commands[name] as Command | undefined)?.aliases ?? []) {
      const holder = holders.get(alias) ?? name;
      if (holder !== name && (only ?? alias) === alias) {
        problems.push(`commands '${holder}' and '${name}' are both called '${alias}'; change the alias`);
      }
      holders.set(alias, holder);
    }
  }
  return problems;
}

import type { CommandView } from '@conrack/core';
import { settingsOf } from '../settings.js';
import { hasSubcommands, matchCommand } from './match-command.js';

/** Where one word leads. */
export interface Reached {
  /** The command that it names or, if it names none, the last one that a part of it does. */
  readonly command: CommandView;
  /** The part that names no one subcommand of `command`, with those that it could mean. */
  readonly unmatched?: { readonly part: string; readonly names: readonly string[] };
}

/** Follows one word, which may hold several names between separators. A name with a separator in it comes first. */
export async function followWord(command: CommandView, word: string): Promise<Reached> {
  const settings = settingsOf(command);
  const { separator } = settings;
  const names = matchCommand(command.commands, word, settings);
  if (names.length === 1) return { command: await command.child(names[0] as string) };

  const unmatched = { command, unmatched: { part: word, names } };
  const at = separator && !names.length ? word.indexOf(separator) : -1;
  if (!separator || at < 0) return unmatched;
  const groups = matchCommand(command.commands, word.slice(0, at), settings);
  if (groups.length !== 1) return { command, unmatched: { part: word, names: groups } };
  const group = await command.child(groups[0] as string);
  return hasSubcommands(group) && !group.raw ? followWord(group, word.slice(at + separator.length)) : unmatched;
}

/** The words to show for a command. */
export function spellCommand({ parent, name }: CommandView): string[] {
  if (!parent) return [];
  const words = spellCommand(parent);
  // The joined word is read where the parent's name is, so it takes the separator that holds there.
  const separator = parent.parent && !parent.parent.program && settingsOf(parent.parent).separator;
  return separator ? words.with(-1, `${words.at(-1)}${separator}${name}`) : [...words, name];
}

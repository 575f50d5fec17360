import type { Command, CommandView } from '@conrack/core';
import type { Messages } from '../messages.js';
import { separatorAfter, wordsOf } from './command-words.js';
import { groupByTitle, groupTitle, helpMetaOf, type TitledEntry } from './sections.js';
import type { HelpSection } from './types.js';

/** Only an entry with nothing to run or load is looked into, so that a lazy one stays unloaded. */
async function isTopic(parent: CommandView, name: string, command: Command): Promise<boolean> {
  if (!command.description || command.run || command.load || command.commands || command.options) return false;
  return !!(await parent.child(name)).topic;
}

/** The lists of a command's subcommands and help topics. */
export async function commandSections(parent: CommandView, messages: Messages): Promise<HelpSection[]> {
  const { defaultName } = parent;
  const separator = separatorAfter(parent);
  const prefix = separator ? `${wordsOf(parent).at(-1)}${separator}` : '';
  const listed = (Object.entries(parent.commands) as [string, Command | undefined][])
    .filter(([, command]) => !command?.hidden)
    .sort(([, left], [, right]) => (left?.order ?? 0) - (right?.order ?? 0));

  const titled: TitledEntry[] = [];
  for (const [name, command = {}] of listed) {
    const { aliases = [], description, deprecated } = command;
    const notes = name === defaultName ? [messages.defaultCommand] : [];
    if (deprecated) notes.push(messages.deprecated(deprecated === true ? undefined : deprecated));
    const usualTitle = (await isTopic(parent, name, command)) ? messages.topics : messages.commands;
    const entry = {
      name,
      spellings: [name].concat(aliases).map((word) => prefix + word),
      shorts: [],
      placeholder: '',
      description: description?.trim().split('\n')[0] ?? '',
      notes: notes.filter(Boolean),
    };
    titled.push({ title: groupTitle(helpMetaOf(command).group) ?? usualTitle, entry });
  }
  return groupByTitle('commands', titled, [], [messages.topics]);
}

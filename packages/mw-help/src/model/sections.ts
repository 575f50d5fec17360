import type { Command, CommandView } from '@conrack/core';
import type { Messages } from '../messages.js';
import type { HelpMeta } from '../settings.js';
import { optionEntry } from './option-entry.js';
import { flagOf, isOperand, type ShownOption } from './shown-options.js';
import type { HelpEntry, HelpSection } from './types.js';

interface TitledEntry {
  readonly title: string;
  readonly entry: HelpEntry;
}

/** What a command says under `meta.help`. */
export const helpMetaOf = ({ meta }: Pick<Command, 'meta'>): HelpMeta => (meta?.help ?? {}) as HelpMeta;

const groupTitle = (group: string | undefined): string | undefined => group && `${group.replace(/:$/, '')}:`;

/** Gathers entries under their titles, in the order of `firstTitles` and then of first appearance. */
function groupByTitle(
  kind: HelpSection['kind'],
  titled: readonly TitledEntry[],
  firstTitles: readonly string[] = [],
): HelpSection[] {
  const groups = new Map<string, HelpEntry[]>(firstTitles.map((title) => [title, []]));
  for (const { title, entry } of titled) {
    const entries = groups.get(title) ?? [];
    entries.push(entry);
    groups.set(title, entries);
  }
  return [...groups].map(([title, entries]) => ({ kind, title, entries })).filter(({ entries }) => entries.length);
}

/** Lists subcommands from their entries alone, so that a lazy one stays unloaded. */
export function commandSections(parent: CommandView, messages: Messages): HelpSection[] {
  const defaultName = parent.parent ? undefined : parent.services.router?.default;
  const titled = (Object.entries(parent.commands) as [string, Command | undefined][])
    .filter(([, command]) => !command?.hidden)
    .sort(([, left], [, right]) => (left?.order ?? 0) - (right?.order ?? 0))
    .map(([name, command = {}]) => ({
      title: groupTitle(helpMetaOf(command).group) ?? messages.commands,
      entry: {
        name,
        spellings: [name].concat(command.aliases ?? []),
        shorts: [],
        placeholder: '',
        description: command.description?.trim().split('\n')[0] ?? '',
        notes: name === defaultName ? [messages.defaultCommand] : [],
      },
    }));
  return groupByTitle('commands', titled);
}

/** The command's options first, then those of the app's own middleware, of the framework's, and help and version. */
function inListedOrder({ stack }: CommandView, options: readonly ShownOption[]): ShownOption[] {
  const upToParser = new Set(stack.slice(0, stack.findIndex(({ name }) => name === 'options') + 1));
  const rank = ({ spec, owner }: ShownOption): number => {
    if (spec.role) return 3;
    if (!owner) return 0;
    return upToParser.has(owner) || owner.first ? 2 : 1;
  };
  return options.toSorted((left, right) => rank(left) - rank(right));
}

/** Arguments and options, then the author's groups, and last the global options and the environment. */
export function optionSections(
  command: CommandView,
  options: readonly ShownOption[],
  messages: Messages,
): HelpSection[] {
  const inheritedOwners = new Set(command.parent?.declared.map(({ owner }) => owner));
  const titleOf = (option: ShownOption): string => {
    const group = groupTitle(option.spec.group);
    if (isOperand(option)) return group ?? messages.arguments;
    if (!flagOf(option)) return messages.environment;
    const isGlobal = option.owner && inheritedOwners.has(option.owner);
    return group ?? (isGlobal ? messages.globalOptions : messages.options);
  };

  const settable = options.filter((option) => flagOf(option) || isOperand(option) || option.spelling.variable);
  const titled = inListedOrder(command, settable).map((option) => ({
    title: titleOf(option),
    entry: optionEntry(option, messages),
  }));
  const sections = groupByTitle('options', titled, [messages.arguments, messages.options]);
  const lastTitles = [messages.globalOptions, messages.environment];
  return sections.sort((left, right) => lastTitles.indexOf(left.title) - lastTitles.indexOf(right.title));
}

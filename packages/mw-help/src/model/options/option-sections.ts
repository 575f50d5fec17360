import type { Command, CommandView } from '@conrack/core';
import type { Wording } from '../../messages.js';
import { wordsOf } from '../command-words.js';
import { groupByTitle, groupTitle } from '../sections.js';
import type { HelpSection } from '../types.js';
import { optionEntry } from './option-entry.js';
import { flagOf, isOperand, type ShownOption, shownOptions } from './shown-options.js';

const isSettable = (option: ShownOption): boolean =>
  !!(flagOf(option) || isOperand(option) || option.spelling.variable);

/** Whether only a variable sets a middleware's option, and the command has declared that variable again. */
function isListedAsOwn(option: ShownOption, options: readonly ShownOption[]): boolean {
  const hasItsVariable = ({ owner, spelling }: ShownOption): boolean =>
    !owner && spelling.variable === option.spelling.variable;
  return !!option.owner && !flagOf(option) && options.some(hasItsVariable);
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

/** What the default command takes beyond the options of `command`, in whose place it runs. */
function defaultSection(command: CommandView, runner: CommandView, wording: Wording): HelpSection[] {
  const isNew = ({ declaration }: ShownOption): boolean =>
    !command.declared.some((other) => other.spec === declaration && other.global);
  const options = inListedOrder(runner, shownOptions(runner, wording).filter(isNew).filter(isSettable));
  const operandsFirst = options.toSorted((left, right) => Number(isOperand(right)) - Number(isOperand(left)));
  const entries = operandsFirst.map((option) => optionEntry(option, wording));
  const title = wording.messages.defaultOptions(wordsOf(runner).join(' '));
  return entries.length ? [{ kind: 'options', title, entries, defaultCommand: runner.path }] : [];
}

/** Whether it has subcommands that people would expect to take its options. A bare one, such as `help`, is not one. */
function isGroup({ commands }: CommandView): boolean {
  return (Object.values(commands) as (Command | undefined)[]).some((each) => !each?.bare && !each?.hidden);
}

/** The default command's options, the arguments and options, the author's groups, global options and the environment. */
export function optionSections(
  command: CommandView,
  options: readonly ShownOption[],
  runner: CommandView | undefined,
  wording: Wording,
): HelpSection[] {
  const { messages } = wording;
  const inheritedOwners = new Set(command.parent?.declared.map(({ owner }) => owner));
  const hasSubcommands = isGroup(command);
  function titleOf(option: ShownOption): string {
    const group = groupTitle(option.spec.group);
    if (isOperand(option)) return group ?? messages.arguments;
    if (!flagOf(option)) return messages.environment;
    if (group) return group;
    if (option.inheritedFrom || (option.owner && inheritedOwners.has(option.owner))) return messages.globalOptions;
    return hasSubcommands && option.global === false ? messages.optionsWithoutCommand : messages.options;
  }

  // Where a subcommand always runs, nothing fills the command's own positionals.
  const runsItself = !runner && (!!command.run || !hasSubcommands);
  const settable = options.filter(
    (option) => isSettable(option) && !isListedAsOwn(option, options) && (runsItself || option.global),
  );
  const titled = inListedOrder(command, settable).map((option) => ({
    title: titleOf(option),
    entry: optionEntry(option, wording),
  }));
  const firstTitles = [messages.arguments, messages.optionsWithoutCommand, messages.options];
  const sections = groupByTitle('options', titled, firstTitles, [messages.globalOptions, messages.environment]);
  return runner ? [...defaultSection(command, runner, wording), ...sections] : sections;
}

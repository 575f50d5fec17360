import { type CommandView, type Issue, type Router, UsageError } from '@conrack/core';
import { earlyOptions, missingCommand, unmatchedWord } from './command-issues.js';
import { findOperand, isCancelled } from './first-operand.js';
import { hasSubcommands, matchCommand } from './match-command.js';
import type { CommandsSettings } from './settings.js';
import { whenUnmatched } from './unmatched-command.js';

type Routed = Awaited<ReturnType<Router['route']>>;

/** Follows the command words as far as they go, loading only the commands on their path. */
export async function route(from: CommandView, words: readonly string[], settings: CommandsSettings): Promise<Routed> {
  let command = from;
  let args = words;
  let leading = 0;
  const issues: Issue[] = [];

  while (!command.raw && hasSubcommands(command)) {
    const operand = findOperand(command, args);
    if (operand.cancelling.length && (await isCancelled(command, operand))) break;
    const { index, unknownFlags } = operand;
    const hasDefault = !command.parent && settings.default !== undefined;
    if (index < 0 && !hasDefault) {
      issues.push(...missingCommand(command, settings));
      break;
    }

    // After `--` or a flag that is not known here, the word is data for whatever can run, if anything can.
    const isData = (operand.isLiteral || unknownFlags.length) && (command.run || hasDefault);
    const names = index < 0 || isData ? [] : matchCommand(command.commands, args[index] as string, settings);
    if (names.length !== 1) {
      const end = await whenUnmatched({ command, args, operand, names, hasDefault }, settings);
      const implicit = end.command !== command;
      return { command: end.command, args, issues: [...issues, ...end.issues], route: { leading, implicit } };
    }

    command = await command.child(names[0] as string);
    if (unknownFlags.length) issues.push(...earlyOptions(command, args.slice(0, index), unknownFlags, settings));
    args = args.toSpliced(index, 1);
    leading = index;
  }
  return { command, args, issues, route: { leading, implicit: false } };
}

/** The command that these words name. Words after a command with no subcommands are ignored. */
export async function find(
  from: CommandView,
  words: readonly string[],
  settings: CommandsSettings,
): Promise<CommandView> {
  let command = from;
  for (const word of words) {
    if (!hasSubcommands(command)) break;
    const names = matchCommand(command.commands, word, settings);
    if (names.length !== 1) throw new UsageError(unmatchedWord(command, word, names, settings));
    command = await command.child(names[0] as string);
  }
  return command;
}

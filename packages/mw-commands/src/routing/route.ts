import { type CommandView, type Issue, type Router, UsageError } from '@conrack/core';
import { earlyOptions, unmatchedWord } from './command-issues.js';
import { followWord, type Reached } from './command-words.js';
import { findOperand, isCancelled, type Operand } from './first-operand.js';
import { hasSubcommands } from './match-command.js';
import { followOwnLine, wordsAfter } from './own-line.js';
import { runnerOf, type Surroundings, whenUnmatched } from './unmatched-command.js';

type Routed = Awaited<ReturnType<Router['route']>>;

/** After `--` or a flag that is not known here, a word is data for whatever can run, if anything can. */
function mayBeCommand(command: CommandView, { index, isLiteral, unknownFlags }: Operand): boolean {
  if (index < 0) return false;
  return !(isLiteral || unknownFlags.length) || !(command.run || command.defaultName !== undefined);
}

/** The command word after an operand that may be the value of a flag typed too early, as in `--token x login`. */
async function afterStrayValue(
  command: CommandView,
  args: readonly string[],
  { index, isLiteral, unknownFlags }: Operand,
): Promise<{ readonly operand: Operand; readonly reached: Reached } | undefined> {
  if (unknownFlags.at(-1)?.index !== index - 1) return undefined;
  const next = findOperand(command, args, index + 1, isLiteral);
  const reached = next.index < 0 ? undefined : await followWord(command, args[next.index] as string);
  if (!reached || reached.unmatched) return undefined;
  return { operand: { ...next, unknownFlags: [...unknownFlags, ...next.unknownFlags] }, reached };
}

/** Follows the command words as far as they go, loading only the commands on their path. */
export async function route(from: CommandView, words: readonly string[], surroundings?: Surroundings): Promise<Routed> {
  let named = from;
  let command = from;
  let args = words;
  let leading = 0;
  let isLiteral = false;
  let unknownFlags: Operand['unknownFlags'] = [];
  const steps: { command: CommandView; args: readonly string[] }[] = [];
  const issues: Issue[] = [];
  let ownWords = from.program && words;

  while (!named.raw && hasSubcommands(named)) {
    let operand = findOperand(named, args, leading, isLiteral);
    if (operand.cancelling.length && (await isCancelled(named, operand))) break;
    let reached: Reached | undefined;
    if (named.program) {
      reached = await followOwnLine(named, args, operand);
      if (!reached) {
        command = await runnerOf(named);
        break;
      }
    } else if (mayBeCommand(named, operand)) reached = await followWord(named, args[operand.index] as string);
    const later = reached?.unmatched && (await afterStrayValue(named, args, operand));
    if (later) ({ operand, reached } = later);
    if (!reached || reached.unmatched) {
      const end = await whenUnmatched({ command: named, args, leading, isLiteral, operand, reached }, surroundings);
      command = end.command;
      issues.push(...end.issues);
      break;
    }

    steps.push({ command: named, args: args.slice(leading, operand.index) });
    if (reached.command.program !== named.program) ownWords = wordsAfter(args, operand);
    named = reached.command;
    command = named;
    args = args.toSpliced(operand.index, 1);
    leading = operand.index;
    isLiteral = operand.isLiteral;
    if (unknownFlags.length || operand.unknownFlags.length) {
      const early = earlyOptions(command, args, [...unknownFlags, ...operand.unknownFlags]);
      issues.push(...early.issues);
      unknownFlags = early.stillUnknown;
    }
  }
  const taken = { leading, implicit: command !== named, named, steps };
  if (!command.program) return { command, args, issues, route: taken };
  // No word has named a program that runs as a default command.
  if (command.program !== named.program) ownWords = wordsAfter(args, { index: leading - 1, isLiteral });
  return { command, args, issues, route: { ...taken, ownWords } };
}

/** The command that these words name. Words after a command with no subcommands are ignored. */
export async function find(from: CommandView, words: readonly string[]): Promise<CommandView> {
  let command = from;
  for (const word of words) {
    if (!hasSubcommands(command)) break;
    const reached = await followWord(command, word);
    if (reached.unmatched) throw new UsageError(unmatchedWord(word, reached));
    command = reached.command;
  }
  return command;
}

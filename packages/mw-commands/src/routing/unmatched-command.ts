import type { CliRequest, CommandView, Issue } from '@conrack/core';
import { missingCommand, nearestWord, unmatchedWord } from './command-issues.js';
import type { Reached } from './command-words.js';
import { findOperand, isCancelled, type Operand } from './first-operand.js';

export type Surroundings = Pick<CliRequest, 'cwd' | 'env'>;

/** A command whose subcommands the words do not settle on. */
interface Unmatched {
  readonly command: CommandView;
  readonly args: readonly string[];
  /** How many of `args` stood before the command's word, and whether a `--` is among them. */
  readonly leading: number;
  readonly isLiteral: boolean;
  readonly operand: Operand;
  /** Where the operand leads, if it was tried as a command word. */
  readonly reached: Reached | undefined;
}

/** Whether a command has a use for this word as its first operand. For a suspect one, its type and choices are asked. */
async function takesOperand(
  command: CommandView,
  word: string,
  isLiteral: boolean,
  isSuspect: () => boolean,
  surroundings: Surroundings | undefined,
): Promise<boolean> {
  const { syntax } = command.services;
  if (!command.run) return false;
  if (!syntax || command.raw) return true;
  const first = command.declared.find(({ spec }) => spec.positional && (isLiteral || !spec.afterDashes));
  if (!first) return false;
  // The author's own conversions are not tried, since they would then run twice.
  if (isLiteral || typeof (first.spec.type ?? '') !== 'string' || !isSuspect()) return true;
  const { issues } = await syntax.convert(command, first, word, surroundings);
  return !issues.some(({ code }) => code === 'invalid-value');
}

/** The long help flag alone runs no default command, so help is shown even where that one cannot be loaded. */
function isOnlyHelp(command: CommandView, args: readonly string[]): boolean {
  const help = command.declared.find(({ spec }) => spec.role === 'help');
  return (
    args.length === 1 && !!help && !!command.services.syntax?.spell(command, help).longs.includes(args[0] as string)
  );
}

/** The command that runs when no subcommand is named: this one, its default, or the default of that. */
export async function runnerOf(command: CommandView): Promise<CommandView> {
  const name = command.defaultName;
  return name === undefined ? command : runnerOf(await command.child(name));
}

/** Decides between the default command, the command reached so far, and a problem. */
export async function whenUnmatched(
  { command, args, leading, isLiteral, operand, reached }: Unmatched,
  surroundings: Surroundings | undefined,
): Promise<{ readonly command: CommandView; readonly issues: readonly Issue[] }> {
  if (reached?.unmatched?.names.length) {
    const { index: position } = operand;
    return { command, issues: [{ ...unmatchedWord(args[position] as string, reached), position }] };
  }

  const runner = isOnlyHelp(command, args) ? command : await runnerOf(command);
  if (runner.program) return { command: runner, issues: [] };
  // The default command knows more flags than its parent, and so which word is its first operand.
  const first = runner === command ? operand : findOperand(runner, args, leading, isLiteral);
  const word = args[first.index];
  if (word === undefined || (await isCancelled(runner, first)))
    return { command: runner, issues: missingCommand(runner) };

  // A real command after the runner's own flags or `--` is one word too many, which the parser reports.
  if (runner.run && command.commands[word]) return { command: runner, issues: [] };
  const tried = (first.index === operand.index && reached) || { command, unmatched: { part: word, names: [] } };
  if (await takesOperand(runner, word, first.isLiteral, () => !!nearestWord(word, tried), surroundings)) {
    return { command: runner, issues: [] };
  }
  return { command: runner, issues: [{ ...unmatchedWord(word, tried), position: first.index }] };
}

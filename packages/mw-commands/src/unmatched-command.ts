import type { CommandView, Issue } from '@conrack/core';
import { missingCommand, nearestCommand, unmatchedWord } from './command-issues.js';
import { findOperand, isCancelled, type Operand } from './first-operand.js';
import type { CommandsSettings } from './settings.js';

/** A command whose subcommands the words do not settle on. */
interface Unmatched {
  readonly command: CommandView;
  readonly args: readonly string[];
  readonly operand: Operand;
  /** What the operand could mean: nothing, or several commands. */
  readonly names: readonly string[];
  readonly hasDefault: boolean;
}

/** Whether a command has a use for this word as its first operand. `isSuspect` also asks its type and choices. */
async function takesOperand(command: CommandView, word: string, isSuspect: () => boolean): Promise<boolean> {
  const { syntax } = command.services;
  if (!command.run) return false;
  if (!syntax || command.raw) return true;
  const first = command.declared.find(({ spec }) => spec.positional);
  if (!first) return false;
  // The author's own conversions are not tried, since they would then run twice.
  if (typeof (first.spec.type ?? '') !== 'string' || !isSuspect()) return true;
  return !(await syntax.convert(command, first, word)).issues.some(({ code }) => code === 'invalid-value');
}

/** The root's long help flag alone needs no default command, so a lazy one stays unloaded. */
function isOnlyHelp(root: CommandView, args: readonly string[]): boolean {
  const help = root.declared.find(({ spec }) => spec.role === 'help');
  return args.length === 1 && !!help && !!root.services.syntax?.spell(root, help).longs.includes(args[0] as string);
}

/** Decides between the default command, the command reached so far, and a problem. */
export async function whenUnmatched(
  { command, args, operand, names, hasDefault }: Unmatched,
  settings: CommandsSettings,
): Promise<{ readonly command: CommandView; readonly issues: readonly Issue[] }> {
  const { index: position } = operand;
  const value = args[position];

  if (value !== undefined && names.length) {
    return { command, issues: [{ ...unmatchedWord(command, value, names, settings), position }] };
  }

  const runner = hasDefault && !isOnlyHelp(command, args) ? await command.child(settings.default as string) : command;
  // The default command knows more flags than the root, and so which word is its first operand.
  const first = runner === command ? operand : findOperand(runner, args);
  if (await isCancelled(runner, first)) return { command: runner, issues: missingCommand(runner, settings) };
  const word = args[first.index];
  if (word === undefined) return { command: runner, issues: missingCommand(runner, settings) };

  // A real command after the runner's own flags or `--` is one word too many, which the parser reports.
  const isMisplaced = runner.run && command.commands[word];
  if (isMisplaced || (await takesOperand(runner, word, () => !first.isLiteral && !!nearestCommand(command, word)))) {
    return { command: runner, issues: [] };
  }
  return { command: runner, issues: [{ ...unmatchedWord(command, word, [], settings), position: first.index }] };
}

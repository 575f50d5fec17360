import { type CommandView, ContractError, type Issue, UsageError } from '@conrack/core';
import { nearest, quote } from '@conrack/core/text';
import { clashes } from './clashes.js';
import { match } from './match.js';
import { english } from './messages.js';
import { missingCommand, visible } from './missing.js';
import { findOperand, type Operand } from './operand.js';
import type { CommandsSettings } from './settings.js';

/** A command whose subcommands the words do not settle on. */
interface DeadEnd {
  readonly command: CommandView;
  readonly args: readonly string[];
  readonly operand: Operand;
  /** What the operand could mean: nothing, or several commands. */
  readonly names: readonly string[];
  readonly hasDefault: boolean;
}

const messagesOf = ({ messages }: CommandsSettings): typeof english => ({ ...english, ...messages });

function suggest(command: CommandView, word: string): string | undefined {
  const spellings = visible(command).flatMap(([name, each]) => [name, ...(each?.aliases ?? [])]);
  return nearest(word, spellings);
}

/** The problem with a word that could mean several subcommands, or none. */
function mismatch(command: CommandView, value: string, names: readonly string[], settings: CommandsSettings): Issue {
  const messages = messagesOf(settings);
  const word = quote(value);
  if (!names.length) {
    const near = suggest(command, value);
    return {
      code: 'unknown-command',
      value,
      message: messages.unknownCommand({ word, suggestion: near && quote(near) }),
    };
  }
  const [clash] = clashes(command.commands, value);
  if (clash) throw new ContractError(clash);
  return { code: 'ambiguous-command', value, message: messages.ambiguousCommand({ word, matches: names }) };
}

/** The command that these words name. Words after a command with no subcommands are ignored. */
export async function find(
  from: CommandView,
  words: readonly string[],
  settings: CommandsSettings,
): Promise<CommandView> {
  let command = from;
  for (const word of words) {
    if (!Object.keys(command.commands).length) break;
    const names = match(command.commands, word, settings);
    if (names.length !== 1) throw new UsageError(mismatch(command, word, names, settings));
    command = await command.child(names[0] as string);
  }
  return command;
}

/** Whether a command has a use for this word as its first operand. `isSuspect` also asks its type and choices. */
async function takes(command: CommandView, word: string, isSuspect: () => boolean): Promise<boolean> {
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
export async function conclude(
  { command, args, operand, names, hasDefault }: DeadEnd,
  settings: CommandsSettings,
): Promise<{ readonly command: CommandView; readonly issues: readonly Issue[] }> {
  const { index: position } = operand;
  const value = args[position];

  if (value !== undefined && names.length) {
    return { command, issues: [{ ...mismatch(command, value, names, settings), position }] };
  }

  const runner = hasDefault && !isOnlyHelp(command, args) ? await command.child(settings.default as string) : command;
  // The default command knows more flags than the root, and so which word is its first operand.
  const stray = runner === command ? operand : findOperand(runner, args);
  const word = args[stray.index];
  if (word === undefined) return { command: runner, issues: missingCommand(runner, settings) };

  // A real command after the runner's own flags or `--` is one word too many, which the parser reports.
  const isMisplaced = runner.run && command.commands[word];
  if (isMisplaced || (await takes(runner, word, () => !stray.isLiteral && !!suggest(command, word)))) {
    return { command: runner, issues: [] };
  }
  return { command: runner, issues: [{ ...mismatch(command, word, [], settings), position: stray.index }] };
}

/** Problems for the flags that stand before the word of the command that declares them. */
export function earlyOptions(
  command: CommandView,
  before: readonly string[],
  strangers: Operand['strangers'],
  settings: CommandsSettings,
): Issue[] {
  const stillUnknown = new Set<number>();
  command.services.syntax?.read(command, before, ({ kind, index }) => {
    if (kind === 'unknown-option') stillUnknown.add(index);
  });
  return strangers
    .filter(({ index }) => !stillUnknown.has(index))
    .map(({ index: position, flag }) => {
      const message = messagesOf(settings).earlyOption({ flag: quote(flag), command: quote(command.name) });
      return { code: 'unknown-option', message, option: flag, position };
    });
}

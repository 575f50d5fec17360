import type { CommandView } from '@conrack/core';
import type { Reached } from './command-words.js';
import type { Operand } from './first-operand.js';
import { matchCommand } from './match-command.js';

/**
 * The subcommand that an operand names under a command with its own parser. That parser knows none of the router's
 * settings, so only an exact name or alias counts. Any other word is the command's to judge.
 */
export async function followOwnLine(
  named: CommandView,
  args: readonly string[],
  { index, isLiteral, unknownFlags }: Operand,
): Promise<Reached | undefined> {
  const [name] = index < 0 || unknownFlags.length ? [] : matchCommand(named.commands, args[index] as string, {});
  if (name === undefined) return undefined;
  const command = await named.child(name);
  // `tool -- mcp` gives the program an operand that is spelled like one of the stack's commands.
  return isLiteral && command.bare ? undefined : { command };
}

/** The words after a command word. If the options have ended before it, they stay ended. */
export function wordsAfter(
  args: readonly string[],
  { index, isLiteral }: Pick<Operand, 'index' | 'isLiteral'>,
): string[] {
  const words = args.slice(index + 1);
  return isLiteral ? ['--', ...words] : words;
}

import type { CommandView, Token } from '@conrack/core';

/** The word that could name a subcommand, and what stands before it. */
export interface Operand {
  /** -1 if there is none. */
  index: number;
  /** It stands after `--`. */
  isLiteral: boolean;
  /** Flags that this command does not know. */
  readonly unknownFlags: { readonly index: number; readonly flag: string }[];
  /** Flags of options that have `cancels`. */
  readonly cancelling: Extract<Token, { kind: 'option' }>[];
}

/**
 * Finds the first operand from `start` on, by the parser's syntax. With no parser, or where the options have ended
 * before `start`, only the word there can be one.
 */
export function findOperand(command: CommandView, args: readonly string[], start: number, isLiteral: boolean): Operand {
  const found: Operand = { index: -1, isLiteral, unknownFlags: [], cancelling: [] };
  const { syntax } = command.services;
  if (!syntax || isLiteral) {
    if (start < args.length && (isLiteral || !args[start]?.startsWith('-'))) found.index = start;
    return found;
  }
  syntax.read(command, start ? args.slice(start) : args, (token) => {
    const index = start + token.index;
    if (token.kind === 'operand') found.index = index;
    else if (token.kind === 'end') found.isLiteral = true;
    else if (token.kind === 'unknown-option') found.unknownFlags.push({ index, flag: token.flag });
    else if (token.kind === 'option' && token.option.spec.cancels) found.cancelling.push(token);
    return found.index >= 0;
  });
  return found;
}

/** Whether an option before the operand answers in place of any command. One that is turned off does not. */
export async function isCancelled(command: CommandView, { cancelling }: Operand): Promise<boolean> {
  for (const { option, value } of cancelling) {
    if (value === false) continue;
    if (option.spec.type !== 'boolean') return true;
    if ((await command.services.syntax?.convert(command, option, value))?.value !== false) return true;
  }
  return false;
}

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

/** Finds the first operand by the parser's syntax. With no parser, only the first word can be one. */
export function findOperand(command: CommandView, args: readonly string[]): Operand {
  const found: Operand = { index: -1, isLiteral: false, unknownFlags: [], cancelling: [] };
  const { syntax } = command.services;
  if (!syntax && args.length && !args[0]?.startsWith('-')) found.index = 0;
  syntax?.read(command, args, (token) => {
    if (token.kind === 'operand') found.index = token.index;
    else if (token.kind === 'end') found.isLiteral = true;
    else if (token.kind === 'unknown-option') found.unknownFlags.push(token);
    else if (token.kind === 'option' && token.option.spec.cancels) found.cancelling.push(token);
    return found.index >= 0;
  });
  return found;
}

/** Whether an option before the operand answers in place of any command. A switch that is turned off does not. */
export async function isCancelled(command: CommandView, { cancelling }: Operand): Promise<boolean> {
  for (const { option, value } of cancelling) {
    if (option.spec.type !== 'boolean') return true;
    if ((await command.services.syntax?.convert(command, option, value))?.value !== false) return true;
  }
  return false;
}

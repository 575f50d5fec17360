import type { CommandView } from '@conrack/core';

/** The word that could name a subcommand. */
export interface Operand {
  /** -1 if there is none. */
  index: number;
  /** It stands after `--`. */
  isLiteral: boolean;
  /** Flags before it that this command does not know. */
  readonly strangers: { readonly index: number; readonly flag: string }[];
  /** An option before it answers in place of any command. */
  isCancelled: boolean;
}

/** Finds the first operand by the parser's syntax. With no parser, only the first word can be one. */
export function findOperand(command: CommandView, args: readonly string[]): Operand {
  const found: Operand = { index: -1, isLiteral: false, strangers: [], isCancelled: false };
  const { syntax } = command.services;
  if (!syntax && args.length && !args[0]?.startsWith('-')) found.index = 0;
  syntax?.read(command, args, (token) => {
    if (token.kind === 'operand') found.index = token.index;
    else if (token.kind === 'end') found.isLiteral = true;
    else if (token.kind === 'unknown-option') found.strangers.push(token);
    else if (token.kind === 'option' && token.option.spec.cancels) {
      // A switch that is turned off, in any spelling, cancels nothing.
      found.isCancelled = token.option.spec.type !== 'boolean' || !/^(false|no|off|0)$/i.test(`${token.value}`);
    }
    return found.index >= 0 || found.isCancelled;
  });
  return found;
}

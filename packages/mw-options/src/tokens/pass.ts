import type { DeclaredOption, Token } from '@conrack/core';
import type { FlagTable } from '../spelling/flag-table.js';

export type Visit = (token: Token) => boolean | void;

/** One pass over the words that stand with one command. */
export interface Pass {
  readonly table: FlagTable;
  /** The line, up to the last of those words. */
  readonly args: readonly string[];
  readonly visit: Visit;
  /** The positionals that fill before every word is an operand. One given by name leaves the set. */
  readonly beforeRest: Set<DeclaredOption> | undefined;
  index: number;
  /** No more flags: `--` has passed, or the words are being passed through. */
  isLiteral: boolean;
  isStopped: boolean | void;
}

export function emit(pass: Pass, token: Token): void {
  pass.isStopped ||= pass.visit(token);
}

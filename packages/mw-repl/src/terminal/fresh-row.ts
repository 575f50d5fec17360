import type { CliRequest, RawTerminal } from '@conrack/core';

const ERASE_ROW = '\r\x1b[K';

/**
 * Moves to a fresh row, unless the cursor is at the start of one: readline would erase a last line that has no ending.
 * A row's worth of spaces wraps only if something stands before it, whoever wrote that.
 */
export function moveToFreshRow({ output }: RawTerminal, { env }: CliRequest): void {
  if (env.TERM !== 'dumb') output.write(' '.repeat(output.columns || 80) + ERASE_ROW);
}

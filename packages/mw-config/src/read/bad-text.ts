import type { Flaw } from '../messages.js';
import type { Mistake } from '../mistakes/mistake.js';

/** The size of a file, and of what its YAML aliases expand to. */
export const MAX_BYTES = 16 * 2 ** 20;

/** How deep values may nest. */
export const MAX_DEPTH = 32;

/** How many values a file may hold. */
export const MAX_VALUES = 1_000_000;

/** The text of a file is wrong at this line. */
export class BadTextError extends Error {
  constructor(
    readonly flaw: Flaw,
    readonly line: number,
    readonly detail?: string,
    readonly mistake?: Mistake,
  ) {
    super(flaw);
  }
}

/** A parser's reason is kept only up to where it starts to quote the file, which may hold a secret. */
export function syntaxError(reason: string, line: number): BadTextError {
  const words = /^(?:[a-z ,;-]|'[:,=]')*/i.exec(reason)?.[0].trim();
  const detail = words?.replace(/^[A-Z](?=[a-z])/, (capital) => capital.toLowerCase());
  return new BadTextError('syntax', line, detail);
}

/** A syntax error whose cause is known. */
export function mistakeError(mistake: Mistake, line: number): BadTextError {
  return new BadTextError('syntax', line, undefined, mistake);
}

import type { Flaw } from '../messages.js';
import type { Mistake } from '../mistakes/mistake.js';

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

import type { Flaw, Mistake } from '../messages.js';

/** The text of a file is wrong at this line. */
export class BadTextError extends Error {
  constructor(
    readonly problem: { readonly flaw: Flaw } | { readonly mistake: Mistake },
    readonly line: number,
  ) {
    super('bad text');
  }
}

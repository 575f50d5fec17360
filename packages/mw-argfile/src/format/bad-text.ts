import type { Flaw, Slip } from '../messages.js';

/** The text of a file is wrong at this line. */
export class BadTextError extends Error {
  constructor(
    readonly problem: { readonly flaw: Flaw } | { readonly slip: Slip },
    readonly line: number,
  ) {
    super('bad text');
  }
}

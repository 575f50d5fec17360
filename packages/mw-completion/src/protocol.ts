// Installed scripts outlive releases, so none of these may ever change.
// docs/reference/completion.md describes the exchange.

/** The first argument of a script's call. It looks like a flag so that an app without completion refuses the call. */
export const CALL = '--conrack-complete';

/** Holds the command as typed, up to the cursor. As an argument it could be rewritten, logged or seen by `ps`. */
export const LINE = 'CONRACK_COMPLETE_LINE';

/** Holds the end of that line which the shell will replace. */
export const WORD = 'CONRACK_COMPLETE_WORD';

/** Holds bash's `COMP_WORDBREAKS`. The scripts of the first release do not set it. */
export const BREAKS = 'CONRACK_COMPLETE_BREAKS';

/** The second argument of a call, and the operand of `completion`. */
export const SHELLS = ['bash', 'zsh', 'fish', 'powershell', 'nushell'] as const;

export type Shell = (typeof SHELLS)[number];

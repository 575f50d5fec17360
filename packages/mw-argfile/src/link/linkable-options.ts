import type { DeclaredOption } from '@conrack/core';

/** Whether the settings may list this option for a link to set. */
export function isLinkable({ owner, spec: { role, cancels, from } }: DeclaredOption): boolean {
  if (role || cancels) return false;
  // A middleware that limits the sources of a flag, as with `--config` and `--save-args`, keeps it from links too.
  return !from || (!owner && from.includes('args'));
}

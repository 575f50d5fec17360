import type { CliRequest, Outcome } from '@conrack/core';
import type { Enforcer } from './enforcer.js';
import { checkMembers } from './shapes.js';

/** Registers two callbacks to see how they are run. Gives a function to call for each chunk of the body. */
export function watchClosing({ onClose, signal }: CliRequest, { enforce }: Enforcer): () => void {
  const haveRun = new Set<string>();

  function onCallback(which: 'earlier' | 'later', outcome: Outcome): void {
    if (haveRun.has(which)) enforce('M5', 'above', 'an onClose callback ran twice');
    haveRun.add(which);
    enforce('M5', 'above', checkMembers('outcome', outcome, { exitCode: 'a whole number from 0 to 255' }));
    if (!haveRun.has('later')) enforce('M5', 'above', 'onClose callbacks did not run last registered first');
  }

  onClose((outcome) => onCallback('earlier', outcome));
  onClose((outcome) => onCallback('later', outcome));
  return () => {
    // An interrupted request closes without waiting for its body.
    if (haveRun.size && !signal.aborted) enforce('M5', 'above', 'a body was read after onClose had run');
  };
}

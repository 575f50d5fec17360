import type { Input, Rule } from '@conrack/core';
import type { Slot } from '../values/slots.js';
import { isGiven, RelatedOptions } from './related-options.js';
import { exclusiveSetsOf } from './rules.js';

/** Whether an option cannot be given together with `others`. */
function clashes(related: RelatedOptions, rules: readonly Rule[], slot: Slot, others: readonly Slot[]): boolean {
  const forbids = ({ option }: Slot, other: Slot): boolean =>
    related.find(option.spec.conflicts, option).includes(other);
  if (others.some((other) => forbids(slot, other) || forbids(other, slot))) return true;
  return rules.some((rule) => {
    const sets = exclusiveSetsOf(rule).map((keys) => related.find(keys));
    const rivals = others.filter((other) => sets.some((set) => set.includes(other)));
    const own = sets.filter((set) => set.includes(slot));
    return own.length > 0 && !own.some((set) => rivals.every((rival) => set.includes(rival)));
  });
}

/**
 * Unsets each option that conflicts with one from a stronger kind of source, as a variable does with a flag. A required
 * option stays, since the command could not run without it either.
 */
export function dropWeakerSources(slots: Slot[], inputs: readonly Input[], rules: readonly Rule[]): void {
  const related = new RelatedOptions(slots);
  const rank = ({ input }: Slot): number => inputs.indexOf(input as Input);
  const kept: Slot[] = [];
  for (const slot of slots.filter(isGiven).sort((one, other) => rank(one) - rank(other))) {
    const { kind, separate } = slot.input as Input;
    const stronger = kept.filter(({ input }) => (separate ? input !== slot.input : input?.kind !== kind));
    if (slot.option.required || !clashes(related, rules, slot, stronger)) kept.push(slot);
    else {
      slot.input = undefined;
      slot.raw = undefined;
    }
  }
}

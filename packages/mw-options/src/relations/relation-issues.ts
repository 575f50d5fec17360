import type { Issue } from '@conrack/core';
import { labelOf, messagesOf, spellingOf } from '../messages/labels.js';
import type { FlagTable } from '../spelling/flag-table.js';
import type { Slot } from '../values/slots.js';

export const positionOf = ({ input, option }: Slot): number | undefined => input?.places?.[option.id]?.positions?.[0];

const labelsOf = (table: FlagTable, slots: readonly Slot[]): string[] =>
  slots.map(({ option }) => spellingOf(table, option).label);

/** The one typed later is at fault, or else the one declared later. */
export function conflict(table: FlagTable, one: Slot, another: Slot): Issue {
  const { declared } = table.command;
  const place = (slot: Slot): number => positionOf(slot) ?? declared.indexOf(slot.option) - declared.length;
  const [other, slot] = place(one) > place(another) ? [another, one] : [one, another];
  const message = messagesOf(table.grammar).conflict({ label: labelOf(table, slot), other: labelOf(table, other) });
  return { code: 'conflict', message, option: slot.option.key, position: positionOf(slot) };
}

/** No issue unless there is a `slot`, and it lacks something. */
export function missingDependency(table: FlagTable, slot: Slot | undefined, needed: readonly Slot[]): Issue[] {
  if (!slot || !needed.length) return [];
  const facts = { label: labelOf(table, slot), needed: labelsOf(table, needed) };
  const message = messagesOf(table.grammar).missingDependency(facts);
  return [{ code: 'missing-dependency', message, option: slot.option.key, position: positionOf(slot) }];
}

export function missingOneOf(table: FlagTable, wanted: readonly Slot[]): Issue {
  const message = messagesOf(table.grammar).missingOneOf({ labels: [...new Set(labelsOf(table, wanted))] });
  return { code: 'missing-required', message, option: wanted[0]?.option.key };
}

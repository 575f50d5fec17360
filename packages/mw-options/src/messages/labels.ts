import type { DeclaredOption, OptionSpec, Spelling } from '@conrack/core';
import { originOf, type Slot } from './bind.js';
import { localeOf } from './locale.js';
import { english, type OptionMessages } from './messages.js';
import type { Grammar } from './settings.js';
import type { Table } from './table.js';

const MAX_CHOICES = 30;

export const messagesOf = ({ messages }: Grammar): OptionMessages => (messages ? { ...english, ...messages } : english);

export const spellingOf = (table: Table, option: DeclaredOption): Spelling => table.spellings.get(option) as Spelling;

/** A value as the text that gives it. */
export const textOf = (value: unknown): string =>
  value instanceof Date ? String(value.toJSON()).replace('T00:00:00.000Z', '') : String(value);

/** Where a value came from, unless that is the command line. */
export const outsideOrigin = (slot: Pick<Slot, 'input' | 'option'>): string | undefined =>
  slot.input?.kind === 'args' ? undefined : originOf(slot);

/** An option's label, with its source where that is not the command line. */
export function labelOf(table: Table, slot: Slot): string {
  const { label } = spellingOf(table, slot.option);
  const origin = outsideOrigin(slot);
  return origin && origin !== label ? messagesOf(table.grammar).setBy({ label, origin }) : label;
}

/** What an option takes, in words. Undefined for free text and for types of the author's own. */
export function expectation(grammar: Grammar, { type, choices, secret }: OptionSpec): string | undefined {
  const messages = messagesOf(grammar);
  if (choices && !secret) {
    const shown = choices.slice(0, MAX_CHOICES).map(textOf);
    return messages.choices({ choices: choices.length > MAX_CHOICES ? [...shown, '...'] : shown });
  }
  if (typeof type !== 'string' || type === 'string') return undefined;
  const examples =
    grammar.locale && (type === 'number' || type === 'date') ? localeOf(grammar.locale).examples : undefined;
  const example = type === 'date' ? (examples?.date ?? '2024-12-31') : examples?.number;
  return messages.type({ type, example });
}

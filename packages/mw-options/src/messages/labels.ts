import type { DeclaredOption, OptionDeclaration, Spelling } from '@conrack/core';
import { asTyped } from '@conrack/core/text';
import type { Grammar } from '../spelling/dialects.js';
import type { FlagTable } from '../spelling/flag-table.js';
import { localeOf } from '../values/locale.js';
import { type Given, originOf } from '../values/slots.js';
import { english, type OptionMessages } from './messages.js';

const MAX_CHOICES = 30;

export const messagesOf = ({ messages }: Grammar): Required<OptionMessages> =>
  messages ? { ...english, ...messages } : english;

export const spellingOf = (table: FlagTable, option: DeclaredOption): Spelling =>
  table.spellings.get(option) as Spelling;

/** A value as the text that gives it. */
export const textOf = (value: unknown): string =>
  value instanceof Date ? String(value.toJSON()).replace('T00:00:00.000Z', '') : String(value);

/** Where a value came from, unless that is the command line. */
export const outsideOrigin = (given: Given): string | undefined =>
  given.input?.kind === 'args' ? undefined : originOf(given);

/** An option's label. One whose spellings this command has taken is called by the flag typed before the command word. */
export function nameOf(table: FlagTable, { option, input }: Given): string {
  const { label, longs, shorts } = spellingOf(table, option);
  const isUnspelled = !longs.length && !shorts.length && input?.kind === 'args';
  return (isUnspelled && input.places?.[option.id]?.origin) || label;
}

/** An option's label, with its source where that is not the command line. */
export function labelOf(table: FlagTable, given: Given): string {
  const label = nameOf(table, given);
  const origin = outsideOrigin(given);
  return origin && origin !== label ? messagesOf(table.grammar).setBy({ label, origin }) : label;
}

/** What an option takes, in words. Undefined for free text, paths and types of the author's own. */
export function expectation(grammar: Grammar, spec: OptionDeclaration): string | undefined {
  const { type, choices, secret } = asTyped(spec);
  const messages = messagesOf(grammar);
  if (choices && !secret) {
    const shown = choices.slice(0, MAX_CHOICES).map(textOf);
    return messages.choices({ choices: choices.length > MAX_CHOICES ? [...shown, '...'] : shown });
  }
  if (typeof type !== 'string' || type === 'string') return undefined;
  if (type === 'path' || type === 'file' || type === 'directory') return undefined;
  const examples =
    grammar.locale && (type === 'number' || type === 'date') ? localeOf(grammar.locale).examples : undefined;
  const example = type === 'date' ? (examples?.date ?? '2024-12-31') : examples?.number;
  return messages.type({ type, example });
}

import type { DeclaredOption } from '@conrack/core';
import { ask, type Occasion } from './ask.js';
import { behind, matching, type Offer } from './offers.js';
import { paths } from './paths.js';
import { isList, type Position } from './position.js';

export const takesPaths = ({ spec }: DeclaredOption): boolean => typeof spec.complete === 'string';

const asText = (choice: unknown): string =>
  choice instanceof Date ? choice.toISOString().replace('T00:00:00.000Z', '') : String(choice);

/** What could be one item of an option's value. */
async function items(option: DeclaredOption, typed: string, occasion: Occasion): Promise<Offer[]> {
  const { complete, dictionary, type, choices = type === 'boolean' ? [true, false] : [] } = option.spec;
  if (typeof complete === 'function') {
    const isPartial = (value: string): boolean => value.endsWith('/') || (!!dictionary && value.endsWith('='));
    const found = matching(await ask(option, complete, typed, occasion), typed);
    return found.map((offer) => (isPartial(offer.value) ? { ...offer, partial: true } : offer));
  }
  // The choices and paths of a dictionary are those of its values.
  const key = dictionary ? typed.slice(0, typed.indexOf('=') + 1) : '';
  if (dictionary && !key) return [];
  const start = typed.slice(key.length);
  if (complete) return behind(key, await paths(start, complete, occasion.request));
  const all = choices.map((choice) => ({ value: asText(choice) }));
  return behind(key, matching(all, start));
}

/** The values of an option that start with `typed`. A list is not offered an item that it has. */
export async function values(
  option: DeclaredOption,
  typed: string,
  given: Position['given'],
  occasion: Occasion,
): Promise<Offer[]> {
  const { secret, separator, positional } = option.spec;
  if (secret || (positional && option.spec.hidden)) return [];
  const earlier = separator ? typed.split(separator) : [typed];
  const last = earlier.pop() as string;
  // A folder may lead on to more, and the words of `help remote remote` are a path, not a set.
  const isSet = isList(option) && !takesPaths(option) && !(positional && option.spec.complete);
  const taken = new Set(isSet ? [...earlier, ...(given.get(option.id) ?? [])] : []);
  const fresh = (await items(option, last, occasion)).filter(({ value, partial }) => partial || !taken.has(value));
  return behind(typed.slice(0, typed.length - last.length), fresh);
}

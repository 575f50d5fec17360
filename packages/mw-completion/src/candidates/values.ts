import type { CommandView, DeclaredOption, OptionDeclaration } from '@conrack/core';
import { asTyped } from '@conrack/core/text';
import { isList } from '../position/given-values.js';
import { tokenAlone } from '../position/next-word.js';
import { callCompleteFunction } from './complete-function.js';
import { matching, type Offer, type TabContext, withPrefix } from './offers.js';
import { pathOffers } from './paths.js';

/** The kind of path that an option is offered: what `complete` says or, unless it has `choices`, what its type does. */
function pathKindOf({ spec }: DeclaredOption): 'file' | 'directory' | undefined {
  const declaration: OptionDeclaration = spec;
  const { complete, choices, type } = declaration;
  if (complete) return typeof complete === 'string' ? complete : undefined;
  if (choices) return undefined;
  if (type === 'directory') return type;
  return type === 'file' || type === 'path' ? 'file' : undefined;
}

function choiceOffers({ spec }: DeclaredOption): Offer[] {
  const choices = asTyped(spec).choices ?? (spec.type === 'boolean' ? [true, false] : []);
  return choices.map((choice) => ({
    value: choice instanceof Date ? choice.toISOString().replace('T00:00:00.000Z', '') : String(choice),
  }));
}

/** What could be one item of an option's value. */
async function itemOffers(option: DeclaredOption, typed: string, tab: TabContext): Promise<Offer[]> {
  const { complete, dictionary } = option.spec;
  if (typeof complete === 'function') {
    const isPartial = (value: string): boolean => value.endsWith('/') || (!!dictionary && value.endsWith('='));
    const valuesOf = (optionsOf: CommandView, other: DeclaredOption): Promise<Offer[]> =>
      valueOffers(other, typed, { ...tab, optionsOf, given: new Map() });
    const offers = matching(await callCompleteFunction(option, complete, typed, tab, valuesOf), typed);
    return offers.map((offer) => (isPartial(offer.value) ? { ...offer, partial: true } : offer));
  }
  // The choices and paths of a dictionary are those of its values.
  const key = dictionary ? typed.slice(0, typed.indexOf('=') + 1) : '';
  if (dictionary && !key) return [];
  const start = typed.slice(key.length);
  const kind = pathKindOf(option);
  const offers = kind ? await pathOffers(start, kind, tab.request) : matching(choiceOffers(option), start);
  return withPrefix(key, offers);
}

/** The values of an option that start with `typed`. A list is not offered an item that it has. */
export async function valueOffers(option: DeclaredOption, typed: string, tab: TabContext): Promise<Offer[]> {
  const { secret, hidden, separator, positional, complete } = option.spec;
  if (secret || (positional && hidden)) return [];
  const earlierItems = separator ? typed.split(separator) : [typed];
  const lastItem = earlierItems.pop() as string;
  // A folder may lead on to more, and the words of `help remote remote` are a path, not a set.
  const isSet = isList(option) && !pathKindOf(option) && !(positional && complete);
  const taken = new Set(isSet ? [...earlierItems, ...(tab.given.get(option.id) ?? [])] : []);
  const offers = await itemOffers(option, lastItem, tab);
  const untaken = offers.filter(({ value, partial }) => partial || !taken.has(value));
  return withPrefix(typed.slice(0, typed.length - lastItem.length), untaken);
}

/** As a word of its own, this value would be taken for a flag or an argument file. */
function wouldBeMisread(value: string, { readsFlags, syntax, command, request }: TabContext): boolean {
  if (!readsFlags || !/^\W/.test(value)) return false;
  return !!request.app.services.expandsWord?.(value) || tokenAlone(syntax, command, value)?.kind !== 'operand';
}

/** The values that could be the whole of the next word, for each option that could take it. */
export async function wholeWordValueOffers(word: string, tab: TabContext): Promise<Offer[]> {
  const offers: Offer[] = [];
  for (const option of tab.targets) {
    for (const offer of await valueOffers(option, word, tab)) {
      if (!wouldBeMisread(offer.value, tab)) offers.push(offer);
      else if (pathKindOf(option) && !word) offers.push({ ...offer, value: `./${offer.value}` });
    }
  }
  return offers;
}

import type { Completions } from '@conrack/core';

/** A whole word that could stand where one is being typed. */
export type Offer = Completions['candidates'][number];

/** The offers that start with `typed`, or failing any, those that do but for letter case. */
export function matching(offers: readonly Offer[], typed: string): Offer[] {
  const exact = offers.filter(({ value }) => value.startsWith(typed));
  const folded = typed.toLowerCase();
  return exact.length ? exact : offers.filter(({ value }) => value.toLowerCase().startsWith(folded));
}

/** Like `matching`, for things with several spellings: each is offered once, by the first that fits. */
export function matchingOnce(spellings: readonly (readonly Offer[])[], typed: string): Offer[] {
  const fitting = new Set(matching(spellings.flat(), typed));
  return spellings.flatMap((offers) => offers.find((offer) => fitting.has(offer)) ?? []);
}

/** The offers with `head` before each. */
export const behind = (head: string, offers: readonly Offer[]): Offer[] =>
  offers.map((offer) => ({ ...offer, value: head + offer.value }));

import type { CliRequest, CommandView, Completions, Syntax } from '@conrack/core';
import type { CurrentCommand } from '../position/current-command.js';
import type { NextWord } from '../position/next-word.js';
import type { CompletionSettings } from '../settings.js';

/** What is known of one press of Tab, in a command whose words a parser reads. */
export interface TabContext extends CurrentCommand, NextWord {
  readonly syntax: Syntax;
  readonly request: CliRequest;
  readonly settings: CompletionSettings;
  /** The command whose option is being completed, where a `complete` function has asked about another than the line's. */
  readonly optionsOf?: CommandView;
}

/** A whole word that could stand where one is being typed. */
export type Offer = Completions['candidates'][number];

/** The offers that start with `typed`, or failing any, those that do but for letter case. */
export function matching(offers: readonly Offer[], typed: string): Offer[] {
  const exact = offers.filter(({ value }) => value.startsWith(typed));
  if (exact.length) return exact;
  const lowerCase = typed.toLowerCase();
  return offers.filter(({ value }) => value.toLowerCase().startsWith(lowerCase));
}

/** Like `matching`, for things with several spellings: each is offered once, by the first that fits. */
export function matchingOnce<Item extends Offer>(spellings: readonly (readonly Item[])[], typed: string): Item[] {
  const fitting = new Set(matching(spellings.flat(), typed));
  return spellings.flatMap((offers) => offers.find((offer) => fitting.has(offer)) ?? []);
}

/** The offers with `prefix` before each. */
export function withPrefix(prefix: string, offers: readonly Offer[]): Offer[] {
  return offers.map((offer) => ({ ...offer, value: prefix + offer.value }));
}

import type { Command, CommandView } from '@conrack/core';
import { matchingOnce, type Offer } from './offers.js';

/** The visible subcommands, from their listings alone. An alias is offered only where the name does not fit. */
export function subcommandOffers(group: CommandView | undefined, word: string): Offer[] {
  const spellings = (Object.entries(group?.commands ?? {}) as [string, Command][])
    .filter(([, command]) => command && !command.hidden)
    .sort(([, left], [, right]) => (left.order ?? 0) - (right.order ?? 0))
    .map(([name, { aliases = [], description }]) => [name, ...aliases].map((value) => ({ value, description })));
  return matchingOnce(spellings, word);
}

import { type Command, type CommandView, UsageError } from '@conrack/core';
import { matchingOnce, type Offer, withPrefix } from './offers.js';

/** A subcommand as its parent lists it, under one of its spellings. */
interface Listed extends Offer {
  readonly name: string;
  readonly listing: Command;
}

/** The subcommands to offer, from their listings alone. An alias is offered only where the name does not fit. */
function listedCommands(group: CommandView, word: string): Listed[] {
  const spellings = (Object.entries(group.commands) as [string, Command][])
    .filter(([, listing]) => listing && !listing.hidden && !listing.deprecated)
    .sort(([, left], [, right]) => (left.order ?? 0) - (right.order ?? 0))
    .map(([name, listing]) => [name, ...(listing.aliases ?? [])].map((value) => ({ value, name, listing })));
  return matchingOnce(spellings, word);
}

const offerOf = ({ value, listing }: Listed): Offer => ({ value, description: listing.description });

const hasListedCommands = ({ commands, load, raw }: Command): boolean => !!commands && !load && !raw;

/** A group's name leads on to its subcommands, and is a whole word only if something runs by that name. */
function withOwnName(listed: Listed, subcommands: readonly Offer[]): Offer[] {
  const runs = listed.listing.run || listed.listing.default !== undefined;
  return runs || !subcommands.length ? [offerOf(listed), ...subcommands] : [...subcommands];
}

/** A command's name or, where there is a separator, each `name:subcommand`. A deeper group waits for the next Tab. */
async function joinedOffers(group: CommandView, listed: Listed): Promise<Offer[]> {
  const separator = group.services.router?.separator;
  if (!separator || !hasListedCommands(listed.listing)) return [offerOf(listed)];
  const child = await group.child(listed.name);
  const next = child.services.router?.separator;
  const subcommands = listedCommands(child, '').flatMap((inner) => {
    if (!next || !hasListedCommands(inner.listing)) return [offerOf(inner)];
    return withOwnName(inner, [{ ...offerOf(inner), value: inner.value + next, partial: true }]);
  });
  return withOwnName(listed, withPrefix(listed.value + separator, subcommands));
}

/** The offers for a word that has got past a separator, as `config:s` has. */
async function offersAfterSeparator(group: CommandView, word: string): Promise<Offer[]> {
  const { router } = group.services;
  if (!router?.separator || !word.includes(router.separator)) return [];
  const name = word.slice(0, word.indexOf(router.separator));
  const prefix = name + router.separator;
  const child = await router.find(group, [name]).catch((error: unknown) => {
    if (!(error instanceof UsageError)) throw error;
  });
  if (!child || child === group || child.raw) return [];
  return withPrefix(prefix, await subcommandOffers(child, word.slice(prefix.length)));
}

/** The subcommands that start with `word`, less those that are known to lack an option with one of the `neededKeys`. */
export async function subcommandOffers(
  group: CommandView | undefined,
  word: string,
  neededKeys: readonly string[] = [],
): Promise<Offer[]> {
  if (!group) return [];
  const offers: Offer[] = [];
  for (const listed of listedCommands(group, word)) {
    const { options, commands, load } = listed.listing;
    const mayTakeKeys = load || commands || neededKeys.every((key) => options?.[key]);
    if (mayTakeKeys) offers.push(...(await joinedOffers(group, listed)));
  }
  return [...offers, ...(await offersAfterSeparator(group, word))];
}

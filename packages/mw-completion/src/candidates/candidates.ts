import type { CliRequest, Command, CommandView, Completions, Syntax } from '@conrack/core';
import type { Occasion } from './ask.js';
import { flags } from './flags.js';
import { follow, namesArgumentFile } from './follow.js';
import { behind, matchingOnce, type Offer } from './offers.js';
import { paths } from './paths.js';
import { lastToken, locate } from './position.js';
import type { CompletionSettings } from './settings.js';
import { takesPaths, values } from './values.js';

/** The visible subcommands, from their listings alone. An alias is offered only where the name does not fit. */
function subcommands(group: CommandView | undefined, word: string): Offer[] {
  const spellings = (Object.entries(group?.commands ?? {}) as [string, Command][])
    .filter(([, command]) => command && !command.hidden)
    .sort(([, a], [, b]) => (a.order ?? 0) - (b.order ?? 0))
    .map(([name, { aliases = [], description }]) => [name, ...aliases].map((value) => ({ value, description })));
  return matchingOnce(spellings, word);
}

async function bySyntax(syntax: Syntax, word: string, occasion: Occasion): Promise<Offer[]> {
  const { command, args, group, request } = occasion;
  const { given, takers, isAwaited, readsFlags, suitsFlag } = locate(syntax, request.app, command, args);
  if (readsFlags && namesArgumentFile(request.app, word))
    return behind('@', await paths(word.slice(1), 'file', request));

  const token = lastToken(syntax, command, [...args, word]);
  if (token?.kind === 'option' && token.index === args.length && typeof token.value === 'string') {
    const flag = word.slice(0, word.length - token.value.length);
    return behind(flag, await values(token.option, token.value, given, occasion));
  }

  const offers = isAwaited ? [] : subcommands(group, word);
  const isMisread = (value: string): boolean =>
    readsFlags &&
    /^\W/.test(value) &&
    (namesArgumentFile(request.app, value) || lastToken(syntax, command, [value])?.kind !== 'operand');
  const flagOffers = suitsFlag && word ? flags(syntax, command, given, word) : [];
  // `-` starts a flag, but where flags start with `/`, so do paths.
  for (const option of flagOffers.length && word[0] !== '/' ? [] : takers) {
    for (const offer of await values(option, word, given, occasion)) {
      if (!isMisread(offer.value)) offers.push(offer);
      else if (takesPaths(option) && !word) offers.push({ ...offer, value: `./${offer.value}` });
    }
  }
  const onlyFlagsFit = suitsFlag && !word && !offers.length && !takers.length;
  return onlyFlagsFit ? flags(syntax, command, given, '') : [...offers, ...flagOffers];
}

/** What could stand in place of the last of `words`. It runs no handler and no middleware. */
export async function complete(
  words: readonly string[],
  request: CliRequest,
  settings: CompletionSettings,
): Promise<Completions> {
  const word = words.at(-1) ?? '';
  const destination = await follow(request.app, words.slice(0, -1));
  if (!destination) return { candidates: [] };
  const { command, group } = destination;
  const { syntax } = command.services;

  let offers: Offer[];
  // Nothing is declared of a raw command's words, so they get what a shell gives any unknown program.
  if (command.raw) offers = [...subcommands(group, word), ...(await paths(word, 'file', request))];
  else if (syntax) offers = await bySyntax(syntax, word, { ...destination, request, settings });
  else offers = subcommands(group, word);

  const unique = new Map<string, Offer>();
  for (const { description, ...offer } of offers) {
    if (!offer.value || offer.value.includes('\0') || unique.has(offer.value)) continue;
    const summary = `${description ?? ''}`.trim().split('\n', 1)[0]?.trimEnd();
    unique.set(offer.value, summary ? { ...offer, description: summary } : offer);
  }
  return { candidates: [...unique.values()] };
}

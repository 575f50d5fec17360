import type { CliRequest, Completions } from '@conrack/core';
import { type CurrentCommand, currentCommand } from '../position/current-command.js';
import { nextWord, tokenOf } from '../position/next-word.js';
import type { CompletionSettings } from '../settings.js';
import { flagOffers } from './flags.js';
import { type Offer, type TabContext, withPrefix } from './offers.js';
import { pathOffers } from './paths.js';
import { subcommandOffers } from './subcommands.js';
import { valueOffers, wholeWordValueOffers } from './values.js';

/** The keys of the group's own options that have been typed, and that do not hold for its subcommands. */
function unsharedKeys({ command, group, given }: TabContext): string[] {
  if (command !== group) return [];
  return command.declared.filter(({ id, global }) => given.has(id) && global === false).map(({ key }) => key);
}

/** A program with its own parser need not declare its operands. The shell would offer files for them. */
const mayTakeUndeclared = ({ command, followsFlag }: TabContext): boolean =>
  !!command.program && !!command.run && !followsFlag && !command.declared.some(({ spec }) => spec.positional);

/** The offers for a word that the parser will read. */
async function parsedWordOffers(word: string, tab: TabContext): Promise<Offer[]> {
  const { syntax, command, args, request } = tab;
  if (tab.readsFlags && request.app.services.expandsWord?.(word)) {
    return withPrefix('@', await pathOffers(word.slice(1), 'file', request));
  }

  // The word may hold a flag and the start of its value, as `--color=re` does.
  const token = tokenOf(syntax, tab, word);
  if (token?.kind === 'option' && token.index === args.length && typeof token.value === 'string') {
    const flag = word.slice(0, word.length - token.value.length);
    return withPrefix(flag, await valueOffers(token.option, token.value, tab));
  }

  const subcommands = tab.followsFlag ? [] : await subcommandOffers(tab.group, word, unsharedKeys(tab));
  const flags = tab.suitsFlag && word ? flagOffers(word, tab) : [];
  // `-` starts a flag, but where flags start with `/`, so do paths. Another program's flags are operands.
  const isFlag = flags.length > 0 && word[0] !== '/' && !command.allowUnknown;
  const values = isFlag ? [] : await wholeWordValueOffers(word, tab);
  // Flags are listed for an empty word only where nothing else could stand.
  const onlyFlagsFit = tab.suitsFlag && !word && !subcommands.length && !tab.targets.length;
  const files = !isFlag && mayTakeUndeclared(tab) ? await pathOffers(word, 'file', request) : [];
  return onlyFlagsFit ? [...flagOffers('', tab), ...files] : [...subcommands, ...values, ...files, ...flags];
}

async function offersFor(
  word: string,
  current: CurrentCommand,
  request: CliRequest,
  settings: CompletionSettings,
): Promise<Offer[]> {
  const { command, group } = current;
  if (command.topic) return [];
  const { syntax } = command.services;
  // Nothing is declared of a raw command's words, so they get what a shell gives any unknown program.
  if (command.raw) return [...(await subcommandOffers(group, word)), ...(await pathOffers(word, 'file', request))];
  if (!syntax) return subcommandOffers(group, word);
  const next = nextWord(syntax, request.app, current);
  return parsedWordOffers(word, { ...current, ...next, syntax, request, settings });
}

/** Each value that can be an argument, once, with the first line of its description. */
function uniqueOffers(offers: readonly Offer[]): Offer[] {
  const byValue = new Map<string, Offer>();
  for (const { description, ...offer } of offers) {
    if (!offer.value || offer.value.includes('\0') || byValue.has(offer.value)) continue;
    const summary = `${description ?? ''}`.trim().split('\n', 1)[0]?.trimEnd();
    byValue.set(offer.value, summary ? { ...offer, description: summary } : offer);
  }
  return [...byValue.values()];
}

/** What could stand in place of the last of `words`. It runs no handler and no middleware. */
export async function findCandidates(
  words: readonly string[],
  request: CliRequest,
  settings: CompletionSettings,
): Promise<Completions> {
  const current = await currentCommand(request.app, words.slice(0, -1));
  if (!current) return { candidates: [] };
  return { candidates: uniqueOffers(await offersFor(words.at(-1) ?? '', current, request, settings)) };
}

import type { Offer } from '../candidates/offers.js';
import { spellForNushell } from '../shells/nushell-words.js';
import { escapeForPosix, quoteForPowerShell } from '../shells/quote-word.js';
import { type Line, lastWord, splitLine } from '../shells/split-line.js';
import type { Call } from './read-call.js';

/** An offer, with the text that makes this shell put its value on the line. */
export interface Insertion extends Offer {
  readonly text: string;
}

/** Spells a value, and closes the open quote if asked. Undefined if the part that the shell keeps is wrong for it. */
type Speller = (value: string, closesQuote: boolean) => string | undefined;

/** What all the texts start with, less any half of a surrogate pair. */
function commonStart(texts: readonly string[]): string {
  const [first = ''] = texts;
  let length = first.length;
  for (const text of texts) {
    let at = 0;
    while (at < length && text[at] === first[at]) at++;
    length = at;
  }
  return first.slice(0, length).replace(/[\ud800-\udbff]$/, '');
}

/** What turns a line's last word into `value`, if adding to it can. */
function addition(line: Line, value: string, closesQuote: boolean): string | undefined {
  const word = lastWord(line);
  if (!line.canExtend || !value.startsWith(word)) return undefined;
  const closingQuote = closesQuote ? line.quote.slice(-1) : '';
  return escapeForPosix(value.slice(word.length), line.quote) + closingQuote;
}

/** For bash or zsh. What was typed stays as it is where the value only adds to it, so `~/` and `$HOME` survive. */
function posixSpeller({ shell, text, line, replaced, env }: Call): Speller {
  // Where the shell breaks words is the user's setting, so it may replace more than the last one.
  const earlierWords = replaced.slice(0, Math.max(0, replaced.length - line.raw.length));
  const keptLine = splitLine(text.slice(0, text.length - replaced.length) + earlierWords, shell, env);
  const starts = [
    { from: line, typed: replaced },
    { from: keptLine, typed: earlierWords },
  ];
  return (value, closesQuote) => {
    for (const { from, typed } of starts) {
      const added = addition(from, value, closesQuote);
      if (added === undefined) continue;
      const spelled = typed + added;
      // Readline lets a leading quote take the place of the one that is open.
      const losesQuote = shell === 'bash' && spelled !== '' && spelled[0] === keptLine.quote.at(-1);
      return losesQuote ? spelled[0] + spelled : spelled;
    }
    return undefined;
  };
}

function posixInsertions(offers: readonly Offer[], call: Call): Insertion[] {
  const spell = posixSpeller(call);
  const isBash = call.shell === 'bash';
  const insertions = offers.flatMap((offer) => {
    // zsh closes a quote itself. Readline does so only at the end of the line, and not after an escaped one.
    const text = spell(offer.value, isBash);
    return text === undefined ? [] : { ...offer, text };
  });
  if (insertions.length < 2) return insertions;

  // The shell inserts what all the texts share, even half an escape or less than was typed. One more text, with no
  // value to list, limits that. An empty one makes readline keep the word, but would make zsh wipe it.
  const sharedValue = commonStart(insertions.map(({ value }) => value));
  const isShorterThanTyped = sharedValue.length < lastWord(call.line).length;
  if (isShorterThanTyped && !isBash) return insertions;
  const safeText = isShorterThanTyped ? '' : (spell(sharedValue, false) ?? '');
  if (commonStart(insertions.map(({ text }) => text)) === safeText) return insertions;
  return [...insertions, { value: '', text: safeText, partial: true }];
}

/**
 * fish quotes for itself, and compares with the word as it is before `~` and variables are filled in. What it would
 * change is left out: it cuts a text at a tab, and does not quote a `~` that starts a new word.
 */
function fishInsertions(offers: readonly Offer[], call: Call): Insertion[] {
  const word = lastWord(call.line);
  const unexpanded = lastWord(splitLine(call.text, 'fish', {}));
  const spell = (value: string): string => (value.startsWith(word) ? unexpanded + value.slice(word.length) : value);
  const isNewWord = call.line.raw === '';
  return offers
    .map((offer) => ({ ...offer, text: spell(offer.value) }))
    .filter(({ value, text }) => !text.includes('\t') && !(isNewWord && value[0] === '~'));
}

/** Of a word that it has cut into pieces, Nushell replaces only the last. */
function nushellInsertions(offers: readonly Offer[], { line, replaced, env }: Call): Insertion[] {
  const kept = line.raw.slice(0, Math.max(0, line.raw.length - replaced.length));
  const values = offers.map(({ value }) => value);
  const texts = spellForNushell(values, line.raw, env.HOME);
  return offers.flatMap((offer, index) => {
    const text = texts[index] as string;
    return text.startsWith(kept) ? { ...offer, text: text.slice(kept.length) } : [];
  });
}

/** The offers as this shell must be given them. */
export function insertionsFor(offers: readonly Offer[], call: Call): Insertion[] {
  switch (call.shell) {
    case 'powershell':
      return offers.map((offer) => ({ ...offer, text: quoteForPowerShell(offer.value) }));
    case 'nushell':
      return nushellInsertions(offers, call);
    case 'fish':
      return fishInsertions(offers, call);
    default:
      return posixInsertions(offers, call);
  }
}

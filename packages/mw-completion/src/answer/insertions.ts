import type { Env } from '@conrack/core';
import type { Offer } from './offers.js';
import type { Shell } from './protocol.js';
import { posix, powershellWord } from './quote.js';
import { type Line, split } from './split.js';

/** What a script says of the line. */
export interface Typed {
  readonly shell: Shell;
  readonly text: string;
  readonly line: Line;
  /** The end of `text` that bash or zsh will replace. */
  readonly replaced: string;
  readonly env: Env;
}

/** An offer, with the text that makes this shell put its value on the line. */
export interface Insertion extends Offer {
  readonly text: string;
}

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

/**
 * Gives the function that spells a value for bash or zsh, its quote left open. What was typed stays as it is where the
 * value only adds to it, so `~/` and `$HOME` survive. There is no spelling if the part that the shell keeps is wrong.
 */
function speller({ shell, text, line, replaced, env }: Typed): (value: string, closes: boolean) => string | undefined {
  // Where the shell breaks words is the user's setting, so it may replace more than the last one.
  const earlier = replaced.slice(0, Math.max(0, replaced.length - line.raw.length));
  const kept = split(text.slice(0, text.length - replaced.length) + earlier, shell, env);
  const starts = [
    [line, replaced],
    [kept, earlier],
  ] as const;
  return (value, closes) => {
    for (const [{ words, quote, isSettled }, raw] of starts) {
      const word = words.at(-1) as string;
      if (!isSettled || !value.startsWith(word)) continue;
      const spelled = raw + posix(value.slice(word.length), quote) + (closes ? quote.slice(-1) : '');
      // Readline lets a leading quote take the place of the one that is open.
      return shell === 'bash' && spelled && spelled[0] === kept.quote.at(-1) ? spelled[0] + spelled : spelled;
    }
    return undefined;
  };
}

function forPosix(offers: readonly Offer[], typed: Typed): Insertion[] {
  const spell = speller(typed);
  // zsh closes a quote itself. Readline does so only at the end of the line, and not after an escaped one.
  const isBash = typed.shell === 'bash';
  const found = offers.flatMap((offer) => {
    const text = spell(offer.value, isBash);
    return text === undefined ? [] : { ...offer, text };
  });
  if (found.length < 2) return found;

  // The shell inserts what all the texts share, even half an escape or less than was typed. One more text, with no
  // value to list, limits that. An empty one makes readline keep the word, but would make zsh wipe it.
  const shared = commonStart(found.map(({ value }) => value));
  const isShorter = shared.length < (typed.line.words.at(-1) as string).length;
  const safe = (!isShorter && spell(shared, false)) || '';
  const isNeeded = commonStart(found.map(({ text }) => text)) !== safe && (isBash || !isShorter);
  return isNeeded ? [...found, { value: '', text: safe, partial: true }] : found;
}

/**
 * fish quotes for itself, and compares with the word as it is before `~` and variables are filled in. What it would
 * change is left out: it cuts a text at a tab, and does not quote a `~` that starts a new word.
 */
function forFish(offers: readonly Offer[], { text, line }: Typed): Insertion[] {
  const word = line.words.at(-1) as string;
  const unexpanded = split(text, 'fish', {}).words.at(-1) as string;
  return offers
    .map((offer) => {
      const { value } = offer;
      return { ...offer, text: value.startsWith(word) ? unexpanded + value.slice(word.length) : value };
    })
    .filter((each) => !each.text.includes('\t') && !(each.value[0] === '~' && !line.raw));
}

/** The offers as this shell must be given them. */
export function insertions(offers: readonly Offer[], typed: Typed): Insertion[] {
  if (typed.shell === 'powershell') return offers.map((offer) => ({ ...offer, text: powershellWord(offer.value) }));
  return (typed.shell === 'fish' ? forFish : forPosix)(offers, typed);
}

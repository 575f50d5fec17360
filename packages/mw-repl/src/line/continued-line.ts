import type { CliRequest } from '@conrack/core';
import type { ParsedLine } from './parse-line.js';
import { shellOf, splitLine } from './shell-words.js';

/** The backslash at the end of a line. */
interface Backslash {
  /** Its place in the last line that was added. */
  readonly at: number;
  /** It cannot be meant as a part of the command, as the end of `C:\temp\` or an escaped space can. */
  readonly isSure: boolean;
  readonly openQuote: string | undefined;
}

function countBackslashesBefore(text: string, end: number): number {
  let start = end;
  while (text[start - 1] === '\\') start--;
  return end - start;
}

/** A command line that a backslash at its end may continue on the next. */
export class ContinuedLine {
  /** Set while the last line ends in a backslash that may continue it. */
  backslash: Backslash | undefined;
  readonly #shell: ReturnType<typeof shellOf>;
  readonly #isFreeText: boolean;
  #earlier = '';
  #last: string;

  constructor(first: string, { target }: ParsedLine, request: CliRequest) {
    this.#shell = shellOf(request);
    this.#isFreeText = !!target?.command.raw;
    this.#last = first;
    this.backslash = this.#findBackslash(undefined);
  }

  /** The lines so far as one, without the backslashes that have joined them. */
  get text(): string {
    return this.#earlier + this.#last;
  }

  add(next: string): void {
    this.#earlier += this.#last.slice(0, this.backslash?.at);
    this.#last = next;
    this.backslash = this.#findBackslash(this.backslash?.openQuote);
  }

  #findBackslash(quoteAtStart: string | undefined): Backslash | undefined {
    const line = this.#last;
    const at = line.trimEnd().length - 1;
    if (line[at] !== '\\') return undefined;
    const before = line.slice(0, at);
    if (this.#isFreeText) return /[^ \t]$/.test(before) ? undefined : { at, isSure: false, openQuote: undefined };

    const { words, openQuote, ending } = splitLine((quoteAtStart ?? '') + before, this.#shell);
    const { escapes } = this.#shell;
    // Alone, it is a word only on Windows: the root folder. Spaces after it are a slip that nobody can see.
    if (ending === 'space') return { at, isSure: escapes, openQuote };
    if (ending === 'comment' || !escapes || openQuote === "'" || countBackslashesBefore(line, at) % 2) return undefined;
    const endsPath = !openQuote && /^[a-z]:$|\\/i.test(words.at(-1) ?? '');
    return { at, isSure: at === line.length - 1 && !endsPath, openQuote };
  }
}

import type { Env } from '@conrack/core';
import type { Shell } from '../protocol.js';
import { decodeEscape, ESCAPES, type Quote } from './escapes.js';

/** A command line that ends at the cursor. */
export interface Line {
  /** What the program would get, less its own name. The last is the word being typed, and may be empty. */
  readonly words: readonly string[];
  /** The last word as it stands on the line. */
  readonly raw: string;
  readonly quote: Quote;
  /** Text can be added to the last word: it has no glob, substitution or half an escape to give that a meaning. */
  readonly canExtend: boolean;
  /** The last word is the target of `<` or `>`. */
  readonly isRedirected: boolean;
}

const REDIRECTION = /&?[<>]+[&|?]?/y;
/** Something must follow the name, or it may not be whole yet. */
const VARIABLE = /\$(?:([a-z_]\w*)(?=\W)|\{([a-z_]\w*)\})/iy;
const NUSHELL_REDIRECTION = /(?<= )(?:o|e|out|err)(?:\+(?:o|e|out|err))?>>?(?= )/y;
const NUSHELL_VARIABLE = /(?<= )\$env\.(\w+)(?= )/y;
const FISH_KEYWORD = /^(?:and|or|not|!|if|else|while|begin|command|exec|time)$/;

/** By the quote that is open: the characters that may start an expansion. Other quotes expand nothing. */
const EXPANDING: Readonly<Partial<Record<Quote, string>>> = { '': '$`!(){}[]*?<>#^', '"': '$`!' };

/** The word being typed. */
export const lastWord = ({ words }: Line): string => words.at(-1) as string;

/** The index after the `(…)` or `` `…` `` that opens at `start`, or the line's length if it stays open. */
function endOfSubstitution(line: string, start: number): number {
  const closers: string[] = [];
  for (let at = start; at < line.length; at++) {
    const character = line[at] as string;
    const closer = closers.at(-1);
    if (character === closer) closers.pop();
    else if (closer === "'") continue;
    else if (character === '\\') at++;
    else if (closer !== '"' && '(`"\''.includes(character)) closers.push(character === '(' ? ')' : character);
    if (!closers.length) return at + 1;
  }
  return line.length;
}

/** Reads a line from left to right. Each `take` method reads one kind of thing if that is next, and says if it was. */
class LineReader {
  private readonly words: string[] = [];
  private readonly isPosix: boolean;
  private at = 0;
  private wordStart = 0;
  private word = '';
  private quote: Quote = '';
  private canExtend = true;
  private isRedirected = false;

  constructor(
    private readonly line: string,
    private readonly shell: Shell,
    private readonly env: Env,
  ) {
    this.isPosix = shell === 'bash' || shell === 'zsh';
  }

  read(): Line {
    while (this.at < this.line.length) {
      if (this.takeEscape() || this.takeVariable() || this.takeQuote()) continue;
      if (!this.quote && (this.takeSpace() || this.takeRedirection() || this.takeHome())) continue;
      if (!this.takeSubstitution()) this.takeCharacter();
    }
    const { quote, canExtend, isRedirected } = this;
    const words = [...this.words.slice(1), this.word];
    return { words, raw: this.line.slice(this.wordStart), quote, canExtend, isRedirected };
  }

  private isNext(text: string): boolean {
    return this.line.startsWith(text, this.at);
  }

  private takeMatch(pattern: RegExp | undefined): RegExpExecArray | null {
    if (!pattern) return null;
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.line);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  private takeEscape(): boolean {
    const startsWord = this.at === this.wordStart;
    const escaped = this.takeMatch(ESCAPES[this.shell][this.quote])?.[1];
    if (!escaped) return false;
    // An escaped line break only joins two lines.
    if (escaped !== '\n') this.word += decodeEscape(escaped, this.shell, this.quote);
    else if (startsWord) this.wordStart = this.at;
    return true;
  }

  private takeVariable(): boolean {
    if (this.shell === 'powershell' || !EXPANDING[this.quote]) return false;
    if (this.shell === 'nushell' && this.quote) return false;
    const match = this.takeMatch(this.shell === 'nushell' ? NUSHELL_VARIABLE : VARIABLE);
    if (!match) return false;
    const [written, name, nameInBraces] = match;
    const value = this.env[(name ?? nameInBraces) as string];
    if (typeof value === 'string') {
      this.word += value;
    } else {
      this.word += written;
      this.canExtend = false;
    }
    return true;
  }

  private takeQuote(): boolean {
    if (this.quote) {
      if (!this.isNext(this.quote.slice(-1))) return false;
      this.quote = '';
      this.at++;
      return true;
    }
    if (this.isNext('"')) this.quote = '"';
    else if (this.isNext("'")) this.quote = "'";
    else if (this.isPosix && this.isNext("$'")) this.quote = "$'";
    else if (this.shell === 'nushell' && this.isNext('`')) this.quote = '`';
    this.at += this.quote.length;
    return this.quote !== '';
  }

  private takeSpace(): boolean {
    if (!' \t\r\n'.includes(this.line[this.at] as string)) return false;
    if (this.at > this.wordStart) this.endWord();
    this.at++;
    this.startWord();
    return true;
  }

  private takeRedirection(): boolean {
    const start = this.at;
    const pattern = this.shell === 'nushell' ? NUSHELL_REDIRECTION : REDIRECTION;
    // `<(` opens a substitution.
    if (this.line[start + 1] === '(' || !this.takeMatch(pattern)) return false;
    // The number of a descriptor belongs to the redirection.
    if (!/^\d*$/.test(this.line.slice(this.wordStart, start))) this.endWord();
    this.startWord();
    this.isRedirected = true;
    return true;
  }

  private takeHome(): boolean {
    const { HOME } = this.env;
    if (this.at !== this.wordStart || !this.isNext('~/') || !HOME || this.shell === 'powershell') return false;
    this.word += HOME;
    this.at++;
    return true;
  }

  /** A substitution is kept as it is written, since nothing is run. */
  private takeSubstitution(): boolean {
    if (!EXPANDING[this.quote] || (this.shell === 'nushell' && this.quote)) return false;
    const hasDollar = this.isNext('$(');
    const opens = hasDollar || (!this.quote && this.isNext('(')) || (this.isPosix && this.isNext('`'));
    if (!opens) return false;
    const end = endOfSubstitution(this.line, hasDollar ? this.at + 1 : this.at);
    this.word += this.line.slice(this.at, end);
    this.at = end;
    this.canExtend = false;
    return true;
  }

  private takeCharacter(): void {
    const character = this.line[this.at] as string;
    const escapeSign = this.shell === 'powershell' ? '`' : '\\';
    const isLast = this.at === this.line.length - 1;
    const isHalfEscape = character === escapeSign && isLast && !!ESCAPES[this.shell][this.quote];
    const mayExpand = EXPANDING[this.quote]?.includes(character) || (character === '~' && this.at === this.wordStart);
    if (isHalfEscape || mayExpand) this.canExtend = false;
    if (!isHalfEscape) this.word += character;
    this.at++;
  }

  /** The program does not get a redirection's target, or an assignment or keyword before its own name. */
  private endWord(): void {
    const { word, words } = this;
    const isBeforeName = !words.length && (/^\w+=/.test(word) || (this.shell === 'fish' && FISH_KEYWORD.test(word)));
    if (!this.isRedirected && !isBeforeName) words.push(word);
    this.isRedirected = false;
  }

  private startWord(): void {
    this.wordStart = this.at;
    this.word = '';
    this.canExtend = true;
  }
}

/** Cuts a line into words as the shell would. It fills in `~/` and variables from `env`, and runs nothing. */
export function splitLine(line: string, shell: Shell, env: Env): Line {
  return new LineReader(line, shell, env).read();
}

import type { Env } from '@conrack/core';
import type { Shell } from './protocol.js';

/** The quote that is open, if any. */
export type Quote = '' | "'" | '"' | "$'";

/** A command line that ends at the cursor. */
export interface Line {
  /** What the program would get, less its own name. The last is the word being typed, and may be empty. */
  readonly words: readonly string[];
  /** The last word as it stands on the line. */
  readonly raw: string;
  readonly quote: Quote;
  /** Text can be added to the last word: it has no glob, substitution or half an escape to give that a meaning. */
  readonly isSettled: boolean;
  /** The last word is the target of `<` or `>`. */
  readonly isRedirected: boolean;
}

/** By the quote that is open: what escapes a character. The first group is what follows the escape sign. */
type Escapes = Readonly<Partial<Record<Quote, RegExp>>>;

const POSIX: Escapes = { '': /\\(.)/suy, '"': /\\([$`"\\\n])/y, "$'": /\\(x[\da-f]{1,2}|[0-7]{1,3}|.)/isuy };

const ESCAPES: Readonly<Record<Shell, Escapes>> = {
  bash: POSIX,
  zsh: { ...POSIX, '"': /\\([$`"\\\n!])/y },
  fish: { '': /\\(x[\da-f]{1,2}|[0-7]{1,3}|.)/isuy, '"': /\\([$"\\\n])/y, "'": /\\(['\\])/y },
  powershell: { '': /`(.)/suy, '"': /(?:`|"(?="))(.)/suy, "'": /'(')/y },
};

const CONTROLS: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };
const REDIRECTION = /&?[<>]+[&|?]?/y;
/** Something must follow the name, or it may not be whole yet. */
const VARIABLE = /\$(?:([a-z_]\w*)(?=\W)|\{([a-z_]\w*)\})/iy;
const FISH_KEYWORD = /^(?:and|or|not|!|if|else|while|begin|command|exec|time)$/;

function decode(code: string): string {
  const number = CONTROLS[code] ?? (/^x./i.test(code) ? Number.parseInt(code.slice(1), 16) : Number.parseInt(code, 8));
  return Number.isNaN(number) ? code : String.fromCharCode(number);
}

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

/** Cuts a line into words as the shell would. It fills in `~/` and variables from `env`, and runs nothing. */
export function split(line: string, shell: Shell, env: Env): Line {
  const isPosix = shell === 'bash' || shell === 'zsh';
  const escapeSign = shell === 'powershell' ? '`' : '\\';
  const words: string[] = [];
  let at = 0;
  let start = 0;
  let word = '';
  let quote: Quote = '';
  let isSettled = true;
  let isRedirected = false;

  const take = (pattern: RegExp | undefined): RegExpExecArray | null => {
    if (!pattern) return null;
    pattern.lastIndex = at;
    const found = pattern.exec(line);
    if (found) at = pattern.lastIndex;
    return found;
  };

  /** Ends the word that reaches to `end`, if there is one. */
  const finish = (end: number): void => {
    if (end > start) {
      const isPreamble = !words.length && (/^\w+=/.test(word) || (shell === 'fish' && FISH_KEYWORD.test(word)));
      if (!isRedirected && !isPreamble) words.push(word);
      isRedirected = false;
    }
    [start, word, isSettled] = [at, '', true];
  };

  while (at < line.length) {
    const from = at;
    const character = line[at] as string;
    const escaped = take(ESCAPES[shell][quote])?.[1];
    const variable = escaped || (quote && quote !== '"') || shell === 'powershell' ? null : take(VARIABLE);

    if (escaped === '\n') {
      if (start === from) start = at;
    } else if (escaped) {
      word += quote === "$'" || (shell === 'fish' && !quote) || shell === 'powershell' ? decode(escaped) : escaped;
    } else if (variable) {
      const value = env[(variable[1] ?? variable[2]) as string];
      if (typeof value !== 'string') isSettled = false;
      word += typeof value === 'string' ? value : variable[0];
    } else if (quote && character === quote.at(-1)) {
      quote = '';
      at++;
    } else if (!quote && (character === '"' || character === "'" || (isPosix && line.startsWith("$'", at)))) {
      quote = character === '$' ? "$'" : (character as Quote);
      at += quote.length;
    } else if (!quote && ' \t\r\n'.includes(character)) finish(at++);
    else if (!quote && line[at + 1] !== '(' && take(REDIRECTION)) {
      // The number of a descriptor belongs to the redirection.
      finish(/^\d+$/.test(line.slice(start, from)) ? start : from);
      isRedirected = true;
    } else if (at === start && line.startsWith('~/', at) && env.HOME && shell !== 'powershell') {
      word += env.HOME;
      at++;
    } else {
      const isLive = !quote || quote === '"';
      const isDollar = line.startsWith('$(', at);
      const opens = isDollar || (character === '(' && !quote) || (character === '`' && isPosix);
      at = isLive && opens ? endOfSubstitution(line, isDollar ? at + 1 : at) : at + 1;
      const isHalfEscape = character === escapeSign && at === line.length && !!ESCAPES[shell][quote];
      const isActive = quote ? '$`!'.includes(character) : '$`!(){}[]*?<>#^'.includes(character);
      if (isHalfEscape || (isLive && isActive) || (from === start && character === '~')) isSettled = false;
      if (!isHalfEscape) word += line.slice(from, at);
    }
  }
  return { words: [...words.slice(1), word], raw: line.slice(start), quote, isSettled, isRedirected };
}

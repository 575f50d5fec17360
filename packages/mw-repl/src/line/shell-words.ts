import type { CliRequest } from '@conrack/core';

/** A line as words. */
export interface SplitLine {
  readonly words: string[];
  /** Where each word starts in the line. */
  readonly starts: number[];
  /** The quote that the line leaves open. The last word then runs to the end. */
  readonly openQuote: string | undefined;
  /** What the line's last character belongs to. */
  readonly ending: 'word' | 'space' | 'comment';
}

/** What differs between systems. */
interface Shell {
  /** Whether a backslash escapes. On Windows it separates folders, and no shell there treats it so. */
  readonly escapes: boolean;
  readonly home?: string | undefined;
}

interface Word {
  readonly text: string;
  /** The place just after it in the line. */
  readonly end: number;
  readonly openQuote: string | undefined;
}

const WINDOWS_PATH = /^([a-z]:[\\/]|\\\\)/i;
/** A shell drops a backslash before these, but whoever types `C:\temp` or `..\notes` means it to stay. */
const NEEDS_NO_ESCAPE = /[\p{L}\p{N}._]/u;
const ESCAPABLE_IN_DOUBLE_QUOTES = '"\\$`';

/** The rules of the system that a request comes from. */
export const shellOf = ({ cwd, env }: Pick<CliRequest, 'cwd' | 'env'>): Shell => ({
  escapes: !WINDOWS_PATH.test(cwd),
  home: (env.HOME || env.USERPROFILE)?.replace(/[\\/]$/, ''),
});

const isSpace = (character: string): boolean => character === ' ' || character === '\t';
const isQuote = (character: string): boolean => character === '"' || character === "'";
const isSpecial = (character: string): boolean => isSpace(character) || isQuote(character) || character === '\\';

/** Whether a backslash escapes the character that follows it. */
function isEscapable(character: string, openQuote: string | undefined): boolean {
  if (!character || openQuote === "'") return false;
  return openQuote ? ESCAPABLE_IN_DOUBLE_QUOTES.includes(character) : !NEEDS_NO_ESCAPE.test(character);
}

function nextSpecial(line: string, from: number): number {
  let at = from;
  while (at < line.length && !isSpecial(line.charAt(at))) at++;
  return at;
}

function readWord(line: string, start: number, { escapes, home }: Shell): Word {
  let text = '';
  let at = start;
  let openQuote: string | undefined;
  if (home !== undefined && line.startsWith('~/', at)) {
    text = home;
    at++;
  }
  while (at < line.length) {
    const character = line.charAt(at);
    if (!openQuote && isSpace(character)) break;
    if (!openQuote && isQuote(character)) {
      openQuote = character;
      at++;
    } else if (character === openQuote) {
      openQuote = undefined;
      at++;
    } else if (character === '\\' && escapes && isEscapable(line.charAt(at + 1), openQuote)) {
      text += line.charAt(at + 1);
      at += 2;
    } else {
      const end = nextSpecial(line, at + 1);
      text += line.slice(at, end);
      at = end;
    }
  }
  return { text, end: at, openQuote };
}

/** Splits a line as a POSIX shell does, with quotes, backslashes and comments. It expands only a leading `~/`. */
export function splitLine(line: string, shell: Shell): SplitLine {
  const words: string[] = [];
  const starts: number[] = [];
  let at = 0;
  while (at < line.length) {
    if (isSpace(line.charAt(at))) {
      at++;
      continue;
    }
    if (line.charAt(at) === '#') return { words, starts, openQuote: undefined, ending: 'comment' };
    const { text, end, openQuote } = readWord(line, at, shell);
    words.push(text);
    starts.push(at);
    if (end === line.length) return { words, starts, openQuote, ending: 'word' };
    at = end;
  }
  return { words, starts, openQuote: undefined, ending: 'space' };
}

/** Splits free text at its spaces. Only quotes around whole words count, so the apostrophes of prose stay. */
export function splitFreeText(text: string): string[] {
  const matches = text.matchAll(/"([^"]*)"(?![^ \t])|'([^']*)'(?![^ \t])|[^ \t]+/g);
  return Array.from(matches, ([word, inDoubleQuotes, inSingleQuotes]) => inDoubleQuotes ?? inSingleQuotes ?? word);
}

/** Where no backslash can escape a quote, it is put inside the other kind. */
function escapeInside(quote: string, word: string, { escapes }: Shell): string {
  if (quote === "'") return word.replaceAll("'", `'"'"'`);
  return escapes ? word.replace(/["\\]/g, '\\$&') : word.replaceAll('"', `"'"'"`);
}

/** Writes a word so that `splitLine` gives it back, inside `openQuote` if there is one. `staysOpen` omits the closing. */
export function quoteWord(word: string, shell: Shell, openQuote?: string, staysOpen = false): string {
  if (word && !openQuote) {
    if (shell.escapes) return word.replace(/^#|^~(?=\/)|[ \t'"\\‘’‚“”„]/g, '\\$&');
    const needsQuotes = /^#|^~(?=\/)|[ \t'"‘’‚“”„]|^\\$/.test(word);
    if (!needsQuotes) return word;
  }
  const quote = openQuote ?? '"';
  const opened = quote + escapeInside(quote, word, shell);
  return staysOpen ? opened : opened + quote;
}

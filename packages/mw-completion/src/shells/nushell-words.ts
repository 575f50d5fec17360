import { nushellString } from './quote-word.js';

const PLAIN = /^[\p{L}\p{M}\p{N}_./\\:,@%+=-]*$/u;
/** `...` is two folders up, and `=` or `+=` would make the line an assignment. */
const OPERATOR = /\.{3}|^\W*=$/;
/** Single quotes have no escapes. */
const NEEDS_ESCAPES = /['\p{Cc}]/u;
/** A word that starts with `~/` is a pattern even where it is quoted. */
const PATTERN = /[*?[\\]|\.{3}/;

/** The start of the typed word that can stay outside the quotes, `~/` or a flag, and how much of each value it is. */
function unquotedStart(values: readonly string[], typed: string, home?: string): { start: string; length: number } {
  if (home && typed.startsWith('~/')) {
    const { length } = `${home}/`;
    const canStay = values.every((value) => value.startsWith(`${home}/`) && !PATTERN.test(value.slice(length)));
    if (canStay) return { start: '~/', length };
  }
  const flag = /^--?[a-z][\w-]*[=:]/i.exec(typed)?.[0] ?? '';
  const start = values.every((value) => value.startsWith(flag)) ? flag : '';
  return { start, length: start.length };
}

/**
 * Each value as a word to put in place of the `typed` one. Nushell inserts what the words share, so they all get the
 * same quotes: those that are typed, if they will do.
 */
export function spellForNushell(values: readonly string[], typed: string, home?: string): string[] {
  const { start, length } = unquotedStart(values, typed, home);
  const rests = values.map((value) => value.slice(length));
  const typedQuote = typed[start.length];
  if (typedQuote === '"' || rests.some((rest) => NEEDS_ESCAPES.test(rest))) {
    return rests.map((rest) => start + nushellString(rest));
  }
  const isPlain = typedQuote !== "'" && rests.every((rest) => PLAIN.test(rest) && !OPERATOR.test(rest));
  return rests.map((rest) => (isPlain ? start + rest : `${start}'${rest}'`));
}

const INSIDE_DOUBLE_QUOTES = /(?:\\.|[^"\\])*/.source;
const STRING = `"${INSIDE_DOUBLE_QUOTES}"|'[^']*'|\`[^\`]*\``;

/** Half an escape, at the end of an open string. */
const CUT_ESCAPE = new RegExp(`^((?:[^"'\`]|${STRING})*"${INSIDE_DOUBLE_QUOTES}) \\\\$`, 's');

/** A space that was not typed. Strings are matched too, so that the spaces in them are passed over. */
const CUT = new RegExp(`${STRING}|["'\`].*|(?<dot>(?<= \\$(?:env|nu)) )|(?<gap>(?<==) (?=\\())`, 'gs');

/**
 * Nushell gives a script the line in pieces, which it joins with spaces. Most are words, but `$env.HOME`, `--name=(pwd)`
 * and `"a\` each come as several. This takes those spaces out again.
 */
export function joinPieces(line: string): string {
  return line.replace(CUT_ESCAPE, '$1\\').replace(CUT, (string, dot, gap) => (dot ? '.' : gap ? '' : string));
}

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

/** What a backslash and each character after it stand for inside `$'...'`. `\uXXXX` is the only other escape. */
export const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', '\\': '\\', "'": "'" };

/** What an editor or a terminal could change, hide or act on, and the halves of a pair that UTF-8 cannot hold. */
const FRAGILE = /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\ufeff]/u;
const NEEDS_ESCAPE = new RegExp(`[\\\\']|${FRAGILE.source}`, 'gu');
const NEEDS_NO_QUOTES = /^[^\s"'#][^\s"']*$/;

function escapeCharacter(character: string): string {
  const letter = Object.keys(ESCAPES).find((key) => ESCAPES[key] === character);
  return letter ? `\\${letter}` : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** One line that `splitWords` reads back as this word. */
export function quoteWord(word: string): string {
  if (!FRAGILE.test(word)) {
    // A backslash at the end of a line could be taken to continue it, once someone has edited the file.
    if (NEEDS_NO_QUOTES.test(word) && !word.endsWith('\\')) return word;
    if (!word.includes("'")) return `'${word}'`;
    if (!word.includes('"')) return `"${word}"`;
  }
  return `$'${word.replace(NEEDS_ESCAPE, escapeCharacter)}'`;
}

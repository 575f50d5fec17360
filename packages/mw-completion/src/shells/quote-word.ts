import type { Quote } from './escapes.js';

const SPECIAL_IN_POSIX = /[^\w./:,@%+\u0080-\uffff-]/g;
const PLAIN_IN_POWERSHELL = /^(?:-[\w:=-]*|[\w./\\][\w./\\:=-]*)$/;

const hexEscape = (character: string): string => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`;

const isControl = (character: string): boolean => character < ' ' || character === '\x7f';

function escapePosixCharacter(character: string, open: Quote, isFirst: boolean): string {
  if (open === "$'") return isControl(character) || "'\\!".includes(character) ? hexEscape(character) : character;
  const outsideQuote = (text: string): string => open + text + open;
  if (character === '\n') return outsideQuote("$'\\n'");
  if (isControl(character)) return outsideQuote(`$'${hexEscape(character)}'`);
  if (open === "'") return character === "'" ? outsideQuote("\\'") : character;
  if (open === '"') {
    // Inside double quotes, bash would keep the backslash that holds off history expansion.
    if (character === '!') return outsideQuote('\\!');
    return '$`"\\'.includes(character) ? `\\${character}` : character;
  }
  // zsh takes a leading `=` for the path of a program.
  return character === '=' && !isFirst ? character : `\\${character}`;
}

/** Text as bash and zsh read it back unchanged, at a place where the quote `open` is open. That quote stays open. */
export function escapeForPosix(text: string, open: Quote): string {
  return text.replace(SPECIAL_IN_POSIX, (character, index) => escapePosixCharacter(character, open, index === 0));
}

/** One word for bash or zsh. */
export const quoteForPosix = (text: string): string => `'${escapeForPosix(text, "'")}'`;

/** One word for fish. */
export const quoteForFish = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;

/** One string for PowerShell, which also takes typographic quotes for quotes. */
export function powershellString(text: string): string {
  if (![...text].some(isControl)) return `'${text.replace(/['\u2018-\u201b]/g, '$&$&')}'`;
  const characters = [...text.replace(/[`$"\u201c-\u201e]/g, '`$&')];
  const spelled = characters.map((character) =>
    isControl(character) ? `$([char]${character.charCodeAt(0)})` : character,
  );
  return `"${spelled.join('')}"`;
}

/** One argument for PowerShell, with no quotes where it needs none. */
export function quoteForPowerShell(text: string): string {
  return PLAIN_IN_POWERSHELL.test(text) ? text : powershellString(text);
}

/** One string for Nushell, which expands nothing inside double quotes. */
export function nushellString(text: string): string {
  const characters = [...text.replace(/["\\]/g, '\\$&')];
  const spelled = characters.map((character) =>
    isControl(character) ? `\\u{${character.charCodeAt(0).toString(16)}}` : character,
  );
  return `"${spelled.join('')}"`;
}

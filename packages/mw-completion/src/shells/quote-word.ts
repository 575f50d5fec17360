import type { Quote } from './split.js';

const hex = (character: string): string => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`;

const isControl = (character: string): boolean => character < ' ' || character === '\x7f';

/** Text as bash and zsh read it back unchanged, at a place where the quote `open` is open. That quote stays open. */
export function posix(text: string, open: Quote): string {
  return text.replace(/[^\w./:,@%+\u0080-\uffff-]/g, (character, index) => {
    if (open === "$'") return isControl(character) || "'\\!".includes(character) ? hex(character) : character;
    if (isControl(character)) return `${open}$'${character === '\n' ? '\\n' : hex(character)}'${open}`;
    // zsh takes a leading `=` for the path of a program.
    if (!open) return character === '=' && index ? character : `\\${character}`;
    // Inside double quotes, bash would keep the backslash that holds off history expansion.
    if (character === (open === '"' ? '!' : "'")) return `${open}\\${character}${open}`;
    return open === '"' && '$`"\\'.includes(character) ? `\\${character}` : character;
  });
}

/** One word for bash or zsh. */
export const posixWord = (text: string): string => `'${posix(text, "'")}'`;

/** One word for fish. */
export const fishWord = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;

/** One string for PowerShell, which also takes typographic quotes for quotes. */
export function powershellString(text: string): string {
  if (![...text].some(isControl)) return `'${text.replace(/['\u2018-\u201b]/g, '$&$&')}'`;
  const escaped = text.replace(/[`$"\u201c-\u201e]/g, '`$&');
  return `"${[...escaped].map((each) => (isControl(each) ? `$([char]${each.charCodeAt(0)})` : each)).join('')}"`;
}

/** One argument for PowerShell, with no quotes where it needs none. */
export const powershellWord = (text: string): string =>
  /^(?:-[\w:=-]*|[\w./\\][\w./\\:=-]*)$/.test(text) ? text : powershellString(text);

/** What a terminal sends for each key that has a name. */
const KEYS = {
  enter: '\r',
  tab: '\t',
  space: ' ',
  escape: '\x1b',
  backspace: '\x7f',
  delete: '\x1b[3~',
  up: '\x1b[A',
  down: '\x1b[B',
  right: '\x1b[C',
  left: '\x1b[D',
  home: '\x1b[H',
  end: '\x1b[F',
};

/** A named key, or Ctrl with a letter, such as `'ctrl+c'`. */
export type KeyName = keyof typeof KEYS | `ctrl+${string}`;

/** What a terminal sends for a key. Ctrl with the first letter of the alphabet is 1, with the second 2, and so on. */
export function codeOf(key: KeyName): string {
  const [, letter] = /^ctrl\+([a-z])$/.exec(key) ?? [];
  if (letter) return String.fromCharCode(letter.charCodeAt(0) - 'a'.charCodeAt(0) + 1);
  if (Object.hasOwn(KEYS, key)) return KEYS[key as keyof typeof KEYS];
  throw new TypeError(`no key is named '${key}'; use ${Object.keys(KEYS).join(', ')} or ctrl+a to ctrl+z`);
}

/** Splits text into key presses: an escape sequence is one, and so is each other character. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: escape sequences are what it finds
export const keysOf = (text: string): string[] => text.match(/\x1b\[[\d;]*[A-Za-z~]|./gsu) ?? [];

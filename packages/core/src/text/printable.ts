const NAMED_ESCAPES: Readonly<Record<string, string>> = { '\t': '\\t', '\n': '\\n', '\r': '\\r' };

/** Escapes what a terminal would act on or reorder, line breaks included, so that the text shows as one plain line. */
export function printable(text: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters to escape
  return text.replace(/[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, (character) => {
    const hex = character.charCodeAt(0).toString(16).padStart(2, '0');
    return NAMED_ESCAPES[character] ?? (hex.length > 2 ? `\\u${hex}` : `\\x${hex}`);
  });
}

/** Escapes control characters, but keeps the lines and tabs of a text that has several. */
export const printableLines = (text: string): string => text.replaceAll('\r\n', '\n').replace(/[^\n\t]+/g, printable);

/**
 * Prepares a user's input for a message: puts it in quotes, escapes control characters, and cuts it at 200 characters.
 */
export function quote(text: string): string {
  return `'${printable(text.length > 200 ? `${text.slice(0, 200)}...` : text)}'`;
}

/** A control sequence, as for a colour or a move of the cursor. */
const CONTROL_SEQUENCE = String.raw`(?:\x1b\[|\x9b)[0-?]*[ -/]*[@-~]`;
/** A string for the terminal itself, as a link's address or a window's title is. */
const CONTROL_STRING = String.raw`\x1b[\]PX^_][^\x07\x1b\x9c\n]*(?:\x07|\x1b\\|\x9c)`;
const SHORT_SEQUENCE = String.raw`\x1b[ -/]*[0-~]`;

const CODES = new RegExp(`${CONTROL_SEQUENCE}|${CONTROL_STRING}|${SHORT_SEQUENCE}`, 'g');

/** The text without its terminal codes: colours, links, cursor moves and the like. */
export function withoutCodes(text: string): string {
  return text.replace(CODES, '');
}

/** The text with `***` in place of each secret, as `request.secrets()` gives them. */
export function withoutSecrets(text: string, secrets: readonly string[]): string {
  // The longest first, since one may contain another.
  const longestFirst = secrets.toSorted((one, other) => other.length - one.length);
  return longestFirst.reduce((hidden, secret) => hidden.replaceAll(secret, '***'), text);
}

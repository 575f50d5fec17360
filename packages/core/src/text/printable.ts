const NAMED_ESCAPES: Readonly<Record<string, string>> = { '\t': '\\t', '\n': '\\n', '\r': '\\r' };

/** Escapes what a terminal would act on or reorder, line breaks included, so that the text shows as one plain line. */
export function printable(text: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters to escape
  return text.replace(/[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, (character) => {
    const hex = character.charCodeAt(0).toString(16).padStart(2, '0');
    return NAMED_ESCAPES[character] ?? (hex.length > 2 ? `\\u${hex}` : `\\x${hex}`);
  });
}

/**
 * Prepares a user's input for a message: puts it in quotes, escapes control characters, and cuts it at 200 characters.
 */
export function quote(text: string): string {
  return `'${printable(text.length > 200 ? `${text.slice(0, 200)}...` : text)}'`;
}

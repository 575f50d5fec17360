/** The text with `\n` for every kind of line ending. */
export function withLineFeeds(text: string): string {
  if (!text.includes('\r')) return text;
  // A part at a time, since one `replace` with millions of matches takes hundreds of megabytes.
  return text.replace(/.{1,65536}\n?/gs, (part) => part.split(/\r\n?/).join('\n'));
}

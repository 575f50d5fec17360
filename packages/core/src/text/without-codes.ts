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

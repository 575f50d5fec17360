import { printable } from '@conrack/core/text';
import { COLOR_CODE, keepCodes, LINK_CODE } from '../terminal-codes.js';

const RESET = '\x1b[0m';
const LINK_END = '\x1b]8;;\x07';

/** How each kind of text is coloured. */
export interface Palette {
  readonly title: (text: string) => string;
  /** What is typed as it stands. */
  readonly literal: (text: string) => string;
  readonly placeholder: (text: string) => string;
  readonly note: (text: string) => string;
}

/** The screen's colours. With `color` off, each leaves its text as it is. */
export function palette(color: boolean): Palette {
  const paint = (code: string) => (text: string) => (color && text ? `\x1b[${code}m${text}${RESET}` : text);
  return { title: paint('1;32'), literal: paint('1;36'), placeholder: paint('36'), note: paint('2') };
}

const isReset = (code: string): boolean => /^.\[0*m/.test(code);

/** An author's text with no control characters but line breaks, and with its colours and links only if they can show. */
export function escapeControls(text: string, color: boolean): string {
  const spaced = text.replaceAll('\r\n', '\n').replaceAll('\t', '  ');
  return keepCodes(spaced, { color, links: color }, (plain) => plain.replace(/[^\n]+/g, printable));
}

/** Ends a link with each line, and starts it again on the next, so that the margin between is no part of it. */
export function carryLinks(lines: readonly string[]): string[] {
  let openLink = '';
  return lines.map((line) => {
    const linked = openLink + line;
    const lastCode = linked.match(LINK_CODE)?.at(-1) ?? LINK_END;
    openLink = lastCode === LINK_END ? '' : lastCode;
    return openLink ? linked + LINK_END : linked;
  });
}

/** Ends each line with no colour on, and starts the next with the colour that was. */
export function carryColors(lines: readonly string[]): string[] {
  let openCodes = '';
  return lines.map((line) => {
    const colored = openCodes + line;
    const codes = colored.match(COLOR_CODE) ?? [];
    openCodes = codes.slice(codes.findLastIndex(isReset) + 1).join('');
    return openCodes ? colored + RESET : colored;
  });
}

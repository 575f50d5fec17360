import { printable } from '@conrack/core/text';

// biome-ignore lint/suspicious/noControlCharactersInRegex: a colour code starts with one
const COLOR_CODE = /(\x1b\[[\d;:]*m)/;
const RESET = '\x1b[0m';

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

const isColorCode = (piece: string): boolean => COLOR_CODE.test(piece);

const isReset = (code: string): boolean => /^.\[0*m/.test(code);

/** An author's text with no control characters but line breaks, and with its colour codes only if they can show. */
export function escapeControls(text: string, color: boolean): string {
  const pieces = text.replaceAll('\r\n', '\n').replaceAll('\t', '  ').split(COLOR_CODE);
  return pieces
    .filter((piece) => color || !isColorCode(piece))
    .map((piece) => (isColorCode(piece) ? piece : piece.replace(/[^\n]+/g, printable)))
    .join('');
}

/** Ends each line with no colour on, and starts the next with the colour that was. */
export function carryColors(lines: readonly string[]): string[] {
  let openCodes = '';
  return lines.map((line) => {
    const colored = openCodes + line;
    const codes = colored.split(COLOR_CODE).filter(isColorCode);
    openCodes = codes.slice(codes.findLastIndex(isReset) + 1).join('');
    return openCodes ? colored + RESET : colored;
  });
}

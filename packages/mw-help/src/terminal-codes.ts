import { withoutCodes } from '@conrack/core/text';

// biome-ignore lint/suspicious/noControlCharactersInRegex: a colour code starts with one
export const COLOR_CODE = /\x1b\[[\d;:]*m/g;
/** The start of a link, or with no address its end. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: a link's code starts and ends with one
export const LINK_CODE = /\x1b\]8;[!-:<-~]*;[!-~]*(?:\x07|\x1b\\)/g;

const CODES = new RegExp(`(${COLOR_CODE.source}|${LINK_CODE.source})`);

/** The codes that a screen can show. */
export interface Shows {
  readonly color: boolean;
  readonly links: boolean;
}

/** The text with no terminal codes but those that can show. What lies between them goes through `convert`. */
export function keepCodes(text: string, { color, links }: Shows, convert = (plain: string): string => plain): string {
  return text
    .split(CODES)
    .map((piece, index) => {
      if (index % 2 === 0) return convert(withoutCodes(piece));
      if (piece.startsWith('\x1b[')) return color ? piece : '';
      // Of the two ways to end a link's code, wrap-ansi knows only the bell.
      return links ? piece.replace('\x1b\\', '\x07') : '';
    })
    .join('');
}

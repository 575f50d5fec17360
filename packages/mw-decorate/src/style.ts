import type { CliRequest } from '@conrack/core';

/** The codes that turn each style on and off. */
const CODES = {
  bold: [1, 22],
  dim: [2, 22],
  italic: [3, 23],
  underline: [4, 24],
  inverse: [7, 27],
  red: [31, 39],
  green: [32, 39],
  yellow: [33, 39],
  blue: [34, 39],
  magenta: [35, 39],
  cyan: [36, 39],
  gray: [90, 39],
} as const;

/** Functions that style text, or give it back as it is where colour is off. They nest. */
export type Style = { readonly [Name in keyof typeof CODES]: (text: string) => string };

/** Styles each line alone, so that one which a middleware or a pipe picks out is still whole. */
function applyCodes(text: string, [onCode, offCode]: readonly [number, number]): string {
  const on = `\x1b[${onCode}m`;
  const off = `\x1b[${offCode}m`;
  // Where a nested style ends with the same code, this one starts again.
  return text.replace(/[^\r\n]+/g, (line) => on + line.replaceAll(off, off + on) + off);
}

/** Gives functions such as `bold` and `red` for text bound for `stream`. They do nothing where it takes no colour. */
export function style({ terminal }: Pick<CliRequest, 'terminal'>, stream: 'stdout' | 'stderr' = 'stdout'): Style {
  const hasColor = stream === 'stdout' ? terminal.color : terminal.stderrColor;
  const entries = Object.entries(CODES).map(([name, codes]) => [
    name,
    (text: string) => (hasColor ? applyCodes(text, codes) : text),
  ]);
  return Object.fromEntries(entries) as Style;
}

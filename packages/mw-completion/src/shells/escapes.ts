import type { Shell } from '../protocol.js';

/** The quote that is open, if any. */
export type Quote = '' | "'" | '"' | "$'" | '`';

/** By the quote that is open: what escapes a character. The first group is what follows the escape sign. */
type Escapes = Readonly<Partial<Record<Quote, RegExp>>>;

const POSIX: Escapes = { '': /\\(.)/suy, '"': /\\([$`"\\\n])/y, "$'": /\\(x[\da-f]{1,2}|[0-7]{1,3}|.)/isuy };

/** Each shell's escapes, as sticky patterns. */
export const ESCAPES: Readonly<Record<Shell, Escapes>> = {
  bash: POSIX,
  zsh: { ...POSIX, '"': /\\([$`"\\\n!])/y },
  fish: { '': /\\(x[\da-f]{1,2}|[0-7]{1,3}|.)/isuy, '"': /\\([$"\\\n])/y, "'": /\\(['\\])/y },
  powershell: { '': /`(.)/suy, '"': /(?:`|"(?="))(.)/suy, "'": /'(')/y },
  nushell: { '"': /\\(u\{[\da-f]{1,5}\}|.)/isuy },
};

const CONTROL_CODES: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };

/** The text that an escape stands for, given what follows its sign. Only some places read `n` or `x41` as a code. */
export function decodeEscape(escaped: string, shell: Shell, quote: Quote): string {
  const readsCodes = quote === "$'" || (shell === 'fish' && !quote) || shell === 'powershell' || shell === 'nushell';
  if (!readsCodes) return escaped;
  if (/^u\{/i.test(escaped)) return String.fromCodePoint(Number.parseInt(escaped.slice(2), 16));
  const numeric = /^x./i.test(escaped) ? Number.parseInt(escaped.slice(1), 16) : Number.parseInt(escaped, 8);
  const code = CONTROL_CODES[escaped] ?? numeric;
  return Number.isNaN(code) ? escaped : String.fromCharCode(code);
}

import type { OptionSpec } from '@conrack/core';
import type { Scalar } from '../read/tree.js';
import type { Mistake } from './mistake.js';

const NUMBER_TYPES: readonly unknown[] = ['number', 'integer', 'bigint', 'count'];

/** What a Windows path looks like between double quotes, once each doubled backslash is a slash. */
const PATHS_WITH_ESCAPES = [
  // After a drive, a dot, a variable or a server's name.
  /(?:^"|[=;]|\s(?=[A-Z]:\\[a-z]{2}))[A-Za-z]:(?:\/[^"\\:]*)?\\(?!u)[\w]/,
  /^"(?:\.\.?|~|%\w+%|\/[\w.-]+)(?:\/[^"\\\s]*)?\\(?!u)\w/,
  // A control character that nobody means to put in a word, as in `src\bin`.
  /\\[abefrvLNP0_][A-Za-z]/,
  // A folder and a file, as in `src\test.js`.
  /^"[\w-]+\\[nt][\w\\-]*\.[a-z]\w{0,3}"$/,
];

/** Only the start of a long text is judged. */
const MAX_JUDGED = 1000;

function isPathWithEscapes(written: string): boolean {
  const text = written.slice(0, MAX_JUDGED).replaceAll('\\\\', '/');
  return PATHS_WITH_ESCAPES.some((pattern) => pattern.test(text));
}

/** The mistake that makes a valid value mean something else than its writer thinks, if it has one. */
export function valueMistake({ type }: OptionSpec, { text, isBare, written = '' }: Scalar): Mistake | undefined {
  if (!isBare) return isPathWithEscapes(written) ? 'escape-in-path' : undefined;
  if (/ \\\n/.test(written)) return 'continued-line';
  if (/\n *- /.test(written)) return 'indentation';
  if (/\n *[\w-]+[:=]\w\S*$/.test(written)) return 'missing-separator';
  if (/^[“„‘”](?:.*[”“’]|[^”“’]*)$/.test(text)) return 'curly-quotes';
  return NUMBER_TYPES.includes(type) && /^[+-]?0+[1-7][0-7]+$/.test(text) ? 'leading-zero' : undefined;
}

/** The mistake that has made a key one that nothing knows, if it shows one. */
export function keyMistake(key: string): Mistake | undefined {
  if (/^[\xa0\u200b\u202f\u3000]/.test(key)) return 'odd-space';
  return /^[“„‘”]/.test(key) ? 'curly-quotes' : undefined;
}

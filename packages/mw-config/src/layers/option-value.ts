import type { OptionSpec, RawItem, RawValue } from '@conrack/core';
import { isNull, type Mapping, type Scalar, type Tree } from '../read/tree.js';

/** A `number` holds any decimal of up to this many digits without rounding it. */
const EXACT_DIGITS = 15;

const withoutDigitSeparators = (written: string): string => written.replace(/(?<=[\da-f])_(?=[\da-f])/gi, '');

/** `1_000` and `3.0` as an argument would spell them. Anything else stays as written, for the parser to refuse. */
function wholeNumber(written: string): string {
  const text = withoutDigitSeparators(written);
  return /^[+-]?(\d+|0[xob][\da-f]+)(\.0+)?$/i.test(text) ? text.replace(/\.0+$/, '') : written;
}

/** A fraction is passed on as a number, since the parser's locale may spell it otherwise than the format does. */
function anyNumber(written: string): RawItem {
  const text = withoutDigitSeparators(written);
  if (/^[+-]?(\d+|0[xob][\da-f]+)$/i.test(text)) return text;
  const [, whole = '', fraction = ''] = /^[+-]?(\d*)\.?(\d*)(?:e[+-]?\d\d?)?$/i.exec(text.slice(0, 64)) ?? [];
  const digits = whole.length + fraction.length;
  const isExact = (digits > 0 && digits <= EXACT_DIGITS) || String(Number(text)) === text;
  // A number that would be rounded stays text, for the parser to refuse.
  return isExact ? Number(text) : written;
}

/** Text stays as written, and is left for the parser to convert. */
function itemOf({ type, implied }: OptionSpec, { text, isBare }: Scalar): RawItem {
  if (!isBare) return text;
  // `true` is the flag standing alone.
  const isTrue = /^true$/i.test(text);
  if (type === 'count' && isTrue) return 1;
  if (type === 'count' && /^false$/i.test(text)) return 0;
  if (implied !== undefined && isTrue) return true;
  if (type === 'number') return anyNumber(text);
  return type === 'integer' || type === 'bigint' || type === 'count' ? wholeNumber(text) : text;
}

const isFalse = ({ text, isBare }: Scalar): boolean => isBare && /^false$/i.test(text);

const isItem = (tree: Tree): tree is Scalar => tree.kind === 'scalar' && !isNull(tree);

/** One at a time, since a list of a million pairs would take more room than the dictionary. */
function* pairsOf(spec: OptionSpec, { entries }: Mapping): Generator<[string, RawItem]> {
  for (const { key, value } of entries) yield [key, itemOf(spec, value as Scalar)];
}

/** What a file's value gives an option. Undefined where it nests deeper than any option's value does. */
export function optionValue(spec: OptionSpec, tree: Tree): RawValue | undefined {
  if (tree.kind === 'scalar') return spec.negatable && isFalse(tree) ? false : itemOf(spec, tree);
  if (tree.kind === 'list') return tree.items.every(isItem) ? tree.items.map((item) => itemOf(spec, item)) : undefined;
  if (!tree.entries.every(({ value }) => isItem(value))) return undefined;
  // `fromEntries` defines its keys, so `__proto__` is one like any other.
  return Object.fromEntries(pairsOf(spec, tree));
}

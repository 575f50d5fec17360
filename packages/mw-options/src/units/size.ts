import type { TextType } from '@conrack/core';

/** The first letter of each unit, by its power. */
const PREFIXES = ['', 'k', 'M', 'G', 'T', 'P'];

const EXAMPLES = 'such as 500, 2kB or 1.5MiB';

/** As in `dd` and `split`, `kB` is 1,000 bytes, and both `k` and `KiB` are 1,024. */
function read(text: string): number {
  const [, amount, prefix = '', suffix = ''] =
    /^(\d+(?:\.\d+)?|\.\d+) ?(?:([kmgtp])(ib|i|b)?|b)?$/i.exec(text.trim()) ?? [];
  if (!amount || (!prefix && !Number.isInteger(Number(amount)))) throw new Error(`expected a size ${EXAMPLES}`);
  const power = PREFIXES.findIndex((each) => each.toLowerCase() === prefix.toLowerCase());
  const bytes = Math.round(Number(amount) * (suffix.toLowerCase() === 'b' ? 1000 : 1024) ** power);
  if (!Number.isSafeInteger(bytes)) throw new Error('it is too large to hold without rounding');
  return bytes;
}

/** In the largest unit that is exact with one decimal place. */
function write(bytes: number): string {
  const forms = PREFIXES.flatMap((prefix, power) => [
    [bytes / 1000 ** power, `${prefix}B`] as const,
    [bytes / 1024 ** power, `${prefix.toUpperCase()}iB`] as const,
  ]);
  const [amount, unit] = forms.findLast(([each], place) => place > 1 && each >= 1 && Number.isInteger(each * 10)) ?? [
    bytes,
    'B',
  ];
  return Number.isFinite(bytes) ? amount + unit : String(bytes);
}

/** An option's `type` for a number of bytes, such as `500`, `2kB` (2,000), or `2k` and `2KiB` (2,048). */
export const size: TextType<number> = Object.assign(read, {
  write,
  valueName: 'size',
  description: `A size in bytes, ${EXAMPLES}.`,
});

/** Each is a thousand times the one before. */
const UNITS = ['kB', 'MB', 'GB', 'TB'];
const POWERS: Readonly<Record<string, number>> = { k: 1, m: 2, g: 3, t: 4 };
/** The least that one decimal place rounds to 1000.0, which is better said in the next unit. */
const ROUNDS_TO_THOUSAND = 999.95;

/** Words a size such as `2.0 kB (2000 bytes)`. */
export function formatSize(bytes: number): string {
  const exact = bytes === 1 ? '1 byte' : `${bytes} bytes`;
  const place = UNITS.findLastIndex((_unit, index) => bytes >= ROUNDS_TO_THOUSAND * 1000 ** index);
  if (place < 0) return exact;
  const amount = bytes / 1000 ** (place + 1);
  return `${amount.toFixed(1)} ${UNITS[place]} (${exact})`;
}

/** Reads `500`, `10k`, `1.5MB` or `2GiB` as bytes. */
export function parseSize(text: string): number {
  const [, amount, prefix = '', binaryMark] = /^(\d+(?:\.\d+)?) ?(?:([kmgt])(i)?)?b?$/i.exec(text) ?? [];
  if (!amount) throw new Error('expected a size such as 500, 10k or 1.5MB');
  const base = binaryMark ? 1024 : 1000;
  const power = POWERS[prefix.toLowerCase()] ?? 0;
  return Math.round(Number(amount) * base ** power);
}

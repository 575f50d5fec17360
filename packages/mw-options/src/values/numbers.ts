/** Why text gives no number: it is not written as one, or a number would hold something else. */
export type NumberFault = 'malformed' | 'inexact';

const INTEGER = /^([+-]?)(\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i;
const DECIMAL = /^[+-]?(\d*)(?:\.(\d*))?(?:e[+-]?\d+)?$/i;
/** Converting digits to a bigint takes more than linear time. */
const MAX_DIGITS = 10_000;

export function parseBigint(text: string): bigint | NumberFault {
  const [, sign, digits] = INTEGER.exec(text) ?? [];
  if (!digits) return 'malformed';
  if (digits.length > MAX_DIGITS) return 'inexact';
  return sign === '-' ? -BigInt(digits) : BigInt(digits);
}

export function parseInteger(text: string): number | NumberFault {
  const [, sign, digits] = INTEGER.exec(text) ?? [];
  if (!digits) return 'malformed';
  const value = Number(digits);
  if (!Number.isSafeInteger(value)) return 'inexact';
  return sign === '-' && value ? -value : value;
}

function significant(mantissa: string): string {
  const digits = mantissa.replace(/e.*|\D/g, '').replace(/^0+/, '');
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, end);
}

/** A whole number in another base, or a decimal whose number, written to as many digits, reads the same. */
export function parseNumber(text: string): number | NumberFault {
  if (/^[+-]?0[xob]/i.test(text)) return parseInteger(text);
  const [, whole = '', fraction = ''] = DECIMAL.exec(text) ?? [];
  if (!whole && !fraction) return 'malformed';
  const value = Number(text);
  const digits = significant(whole + fraction);
  if (!digits) return 0;
  if (!Number.isFinite(value) || digits.length > 100) return 'inexact';
  return [String(value), value.toPrecision(digits.length)].some((shown) => significant(shown) === digits)
    ? value
    : 'inexact';
}

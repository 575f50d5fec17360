// Sizes, durations and ages for people, in the words of `Intl`.
import type { Data } from '@conrack/core';

const SECOND = 1000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

/** Each unit with its length, the longest first. */
const DURATIONS = Object.entries({ day: DAY, hour: HOUR, minute: MINUTE, second: SECOND, millisecond: 1 });
const AGES = Object.entries({ year: 365 * DAY, month: 30 * DAY, day: DAY, hour: HOUR, minute: MINUTE, second: SECOND });
/** `Intl` has no binary units. */
const SIZES = ['B', 'KiB', 'MiB', 'GiB', 'TiB', 'PiB', 'EiB'];

/** Making a format takes far longer than using it. Like the rest of a table's own words, they are English. */
const numberFormats = new Map<string | undefined, Intl.NumberFormat>();
let ageFormat: Intl.RelativeTimeFormat | undefined;

function amount(value: number, unit?: string): string {
  const style = unit ? ({ style: 'unit', unit, unitDisplay: 'narrow' } as const) : {};
  const format = numberFormats.get(unit) ?? new Intl.NumberFormat('en', { maximumFractionDigits: 1, ...style });
  numberFormats.set(unit, format);
  return format.format(value);
}

function size(bytes: number): string {
  // What would round to 1,024 is better said in the next unit.
  const power = SIZES.findLastIndex((_unit, place) => !place || Math.abs(bytes) >= 1023.95 * 1024 ** (place - 1));
  return `${amount(bytes / 1024 ** power)} ${SIZES[power]}`;
}

/** Up to a minute it is one unit, as `1.5s`. After that it is the two largest, as `1h 30m`. */
function duration(milliseconds: number): string {
  if (milliseconds < 0) return `-${duration(-milliseconds)}`;
  if (milliseconds < 999.95) return amount(milliseconds, 'millisecond');
  if (milliseconds < 59_950) return amount(milliseconds / SECOND, 'second');
  const rounded = Math.round(milliseconds / SECOND) * SECOND;
  const place = DURATIONS.findIndex(([, length]) => rounded >= length);
  const [[unit, length], [nextUnit, nextLength]] = DURATIONS.slice(place) as [[string, number], [string, number]];
  const rest = Math.floor((rounded % length) / nextLength);
  return amount(Math.floor(rounded / length), unit) + (rest ? ` ${amount(rest, nextUnit)}` : '');
}

function age(time: number): string {
  const ahead = time - Date.now();
  const [unit, length] = AGES.find(([, each]) => Math.abs(ahead) >= each) ?? ['second', SECOND];
  ageFormat ??= new Intl.RelativeTimeFormat('en');
  // Less than a second ago is -0, which `Intl` words as the past.
  return ageFormat.format(Math.trunc(ahead / length) || -0, unit as Intl.RelativeTimeFormatUnit);
}

/** A bigint comes as text. */
const numberOf = (value: Data): number =>
  typeof value === 'number' || (typeof value === 'string' && /^-?\d+(\.\d+)?$/.test(value)) ? Number(value) : NaN;

/** The value in a unit, or undefined if it is not of the kind that the unit takes. */
export function inUnit(unit: 'size' | 'duration' | 'age', value: Data): string | undefined {
  const isDate = unit === 'age' && typeof value === 'string' && /^\d{4}-\d\d-\d\d/.test(value);
  const number = isDate ? Date.parse(value) : numberOf(value);
  return Number.isFinite(number) ? { size, duration, age }[unit](number) : undefined;
}

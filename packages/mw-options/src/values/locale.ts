import { ContractError } from '@conrack/core';

/** How one locale writes numbers and dates. */
export interface Locale {
  /** The same number as plain decimal text, unless it is not written the locale's way. */
  readonly number: (text: string) => string | undefined;
  /** The same date as ISO text, unless it is not written the locale's way. */
  readonly date: (text: string) => string | undefined;
  readonly decimal: string;
  readonly examples: { readonly number: string; readonly date: string | undefined };
}

const SAMPLE_DAY = Date.UTC(2024, 11, 31);
const known = new Map<string, Locale>();

function numberFormat(tag: string): Intl.NumberFormat {
  try {
    if (Intl.NumberFormat.supportedLocalesOf(tag).length) return new Intl.NumberFormat(tag, { useGrouping: true });
  } catch {}
  throw new ContractError(`options(): unknown locale '${tag}'; use a tag such as 'de-DE'`);
}

function describe(tag: string): Locale {
  const numbers = numberFormat(tag);
  const digits = new Map(Array.from({ length: 10 }, (_, digit) => [numbers.format(digit), String(digit)]));
  /** Levels what keyboards and formatters write differently: digits, spaces, apostrophes, minus and direction marks. */
  const level = (text: string): string =>
    text
      .replace(/[\u061c\u200e\u200f]/g, '')
      .replace(/\s/g, ' ')
      .replaceAll('\u2019', "'")
      .replaceAll('\u2212', '-')
      .replace(/[^ -~]/gu, (character) => digits.get(character) ?? character);
  const parts = numbers.formatToParts(1234567.5);
  const part = (type: string): string => level(parts.find((each) => each.type === type)?.value ?? '');
  const [decimal, group] = [part('decimal'), part('group')];

  const dates = new Intl.DateTimeFormat(tag, { year: 'numeric', month: '2-digit', day: '2-digit', timeZone: 'UTC' });
  const fields = dates.formatToParts(SAMPLE_DAY).filter(({ type }) => /^(year|month|day)$/.test(type));
  const shape = (text: string): string => text.replace(/\d+/g, '0').replace(/ |\.$/g, '');
  const dateShape = shape(level(dates.format(SAMPLE_DAY)));
  // A year in another calendar would be misread, so those locales take ISO dates only.
  const isGregorian = dates.resolvedOptions().calendar === 'gregory';

  return {
    decimal,
    examples: {
      number: level(numbers.format(1234.5)),
      date: isGregorian ? level(dates.format(SAMPLE_DAY)) : undefined,
    },
    number(text) {
      const [, sign = '', rest = ''] = /^([+-]?)(.*)$/s.exec(level(text)) ?? [];
      const [whole = '', fraction, extra] = rest.split(decimal);
      const bare = whole.replaceAll(group, '');
      // Groups must fall where the locale puts them: `1.5` in German is a slip, not fifteen.
      const isGrouped = /^\d{1,400}$/.test(bare) && level(numbers.format(BigInt(bare))) === whole;
      if (extra !== undefined || (bare !== whole && !isGrouped) || bare.includes('.')) return undefined;
      return sign + bare + (fraction === undefined ? '' : `.${fraction}`);
    },
    date(text) {
      if (!isGregorian || text.length > 64) return undefined;
      const [, day = '', hour, minutes, half] =
        /^(.*?)(?:,? (\d\d?)(:\d\d(?::\d\d)?) ?([ap]m)?)?$/i.exec(level(text)) ?? [];
      const typed = day.match(/\d+/g) ?? [];
      const field = (type: string): string => typed[fields.findIndex((each) => each.type === type)] ?? '';
      if (shape(day) !== dateShape || (half && !(Number(hour) >= 1 && Number(hour) <= 12))) return undefined;
      const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : hour;
      const time = hour ? `T${String(hours).padStart(2, '0')}${minutes}` : '';
      return `${field('year')}-${field('month').padStart(2, '0')}-${field('day').padStart(2, '0')}${time}`;
    },
  };
}

export function localeOf(tag: string): Locale {
  if (!known.has(tag)) known.set(tag, describe(tag));
  return known.get(tag) as Locale;
}

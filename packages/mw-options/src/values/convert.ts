import type { Issue, OptionSpec, RawItem } from '@conrack/core';
import { nearest, quote } from '@conrack/core/text';
import type { Slot } from './bind.js';
import { parseDate } from './dates.js';
import { localeOf } from './locale.js';
import { parseBigint, parseInteger, parseNumber } from './numbers.js';
import { MAX_ISSUES } from './scan.js';
import type { Grammar } from './settings.js';
import { isAllowed, isCollection, split } from './spec.js';
import type { Table } from './table.js';
import { expectation, labelOf, messagesOf, outsideOrigin, spellingOf, textOf } from './wording.js';

/** A value, or why there is none. */
type Verdict = { readonly value: unknown } | { readonly reason: string; readonly suggestion?: string | undefined };

const NUMBERS = { number: parseNumber, integer: parseInteger, count: parseInteger, bigint: parseBigint };

const isItem = (raw: unknown): raw is RawItem => raw instanceof Date || (typeof raw !== 'object' && raw !== undefined);

function byName(grammar: Grammar, spec: OptionSpec, raw: RawItem): Verdict {
  const type = (spec.type ?? 'string') as Extract<OptionSpec['type'], string>;
  const text = textOf(raw);
  if (type === 'string') {
    const isChoice = (choice: unknown): boolean => String(choice).toLowerCase() === text.toLowerCase();
    return { value: (grammar.ignoreCase && !spec.choices?.includes(text) && spec.choices?.find(isChoice)) || text };
  }
  // A number or date that a file or a caller gave as one has no locale.
  const locale = grammar.locale && typeof raw === 'string' && type !== 'boolean' ? localeOf(grammar.locale) : undefined;
  let value: boolean | number | bigint | Date | string;
  if (type === 'boolean')
    value = /^(true|yes|on|1)$/i.test(text) || (/^(false|no|off|0)$/i.test(text) ? false : 'malformed');
  else if (type === 'date') {
    value = parseDate(text);
    if (value === 'malformed' && locale) value = parseDate(locale.date(text) ?? '');
  } else value = NUMBERS[type](locale ? (locale.number(text) ?? '') : text);

  const messages = messagesOf(grammar);
  if (value === 'inexact') return { reason: messages.inexact() };
  if (value !== 'malformed' && !(type === 'count' && (value as number) < 0)) return { value };
  return { reason: messages.expected({ what: expectation(grammar, spec) as string }) };
}

/** Runs the author's function or schema. What it says of a secret may quote it, and is left out if it does. */
async function byAuthor(grammar: Grammar, { type, secret }: OptionSpec, text: string): Promise<Verdict> {
  let reason: string;
  try {
    // Some schemas are functions too.
    if (!('~standard' in (type as object))) return { value: await (type as (text: string) => unknown)(text) };
    const result = await (type as Extract<OptionSpec['type'], { '~standard': unknown }>)['~standard'].validate(text);
    if (!result.issues) return { value: result.value };
    reason = result.issues.map(({ message }) => message).join('; ');
  } catch (error) {
    reason = error instanceof Error ? error.message : String(error);
  }
  const messages = messagesOf(grammar);
  const isTelling = secret && text && sharesText(reason, text);
  return { reason: isTelling || !reason ? messages.expected({ what: messages.type({ type: 'valid' }) }) : reason };
}

/** Whether `message` holds the secret, or a run of it, as one that quotes it cut short or escaped does. */
function sharesText(message: string, secret: string): boolean {
  const size = Math.min(4, secret.length);
  const runs = new Set(Array.from({ length: secret.length - size + 1 }, (_, at) => secret.slice(at, at + size)));
  return Array.from({ length: message.length }, (_, at) => message.slice(at, at + size)).some((run) => runs.has(run));
}

async function judge(grammar: Grammar, spec: OptionSpec, raw: unknown): Promise<Verdict> {
  const messages = messagesOf(grammar);
  if (raw === true && spec.implied !== undefined) return { value: spec.implied };
  if (!isItem(raw)) return { reason: messages.expected({ what: messages.type({ type: 'single' }) }) };
  const isNamed = typeof (spec.type ?? '') === 'string';
  const verdict = isNamed ? byName(grammar, spec, raw) : await byAuthor(grammar, spec, textOf(raw));
  if (!('value' in verdict) || isAllowed(spec, verdict.value)) return verdict;

  const { choices, min, max } = spec;
  if (choices && !isAllowed({ choices }, verdict.value)) {
    const near = !spec.secret && typeof verdict.value === 'string' && nearest(verdict.value, choices.map(textOf));
    const what = expectation(grammar, spec) ?? messages.type({ type: 'valid' });
    return { reason: messages.expected({ what }), suggestion: near ? quote(near) : undefined };
  }
  const [low, high] = [min, max].map((limit) => (limit === undefined ? undefined : textOf(limit)));
  return { reason: messages.expected({ what: messages.range({ min: low, max: high }) }) };
}

/** A raw value's items, each with its key if it is an entry of a dictionary. */
function itemsOf(spec: OptionSpec, raw: unknown): (readonly [item: unknown, key?: string])[] {
  if (!isCollection(spec)) return [[raw]];
  if (spec.dictionary && raw && !isItem(raw) && !Array.isArray(raw)) {
    return Object.entries(raw).map(([key, item]) => [item, key]);
  }
  return (Array.isArray(raw) ? raw : typeof raw === 'string' ? split(spec, raw) : [raw]).map((item) => {
    const at = spec.dictionary && typeof item === 'string' ? item.indexOf('=') : -1;
    return at > 0 ? [item.slice(at + 1), item.slice(0, at)] : [item];
  });
}

/** Converts and checks one option's raw value, whatever its type and source. */
export async function convert(table: Table, slot: Slot): Promise<{ value?: unknown; issues: Issue[] }> {
  const { grammar } = table;
  const { option, input, raw } = slot;
  const { spec, key } = option;
  const { minCount, maxCount } = spec;
  const messages = messagesOf(grammar);
  const positions = input?.places?.[option.id]?.positions ?? [];
  const items = itemsOf(spec, raw);
  const entries: [string, unknown][] = [];
  const issues: Issue[] = [];

  for (const [place, [item, name]] of items.entries()) {
    const verdict =
      spec.dictionary && name === undefined
        ? { reason: messages.expected({ what: messages.type({ type: 'entry' }) }) }
        : await judge(grammar, spec, item);
    if ('value' in verdict) {
      entries.push([name ?? '', verdict.value]);
      continue;
    }
    const value = spec.secret || !isItem(item) ? undefined : textOf(item);
    const { label } = spellingOf(table, option);
    const origin = outsideOrigin(slot);
    const facts = { ...verdict, label, origin: origin === label ? undefined : origin };
    const message = messages.invalidValue({ ...facts, value: value === undefined ? undefined : quote(value) });
    if (issues.push({ code: 'invalid-value', message, option: key, value, position: positions[place] }) >= MAX_ISSUES)
      break;
  }

  const count = items.length;
  if (count && (count < (minCount ?? 0) || count > (maxCount ?? Infinity))) {
    const message = messages.wrongCount({ label: labelOf(table, slot), count, min: minCount, max: maxCount });
    issues.push({
      code: 'wrong-count',
      message,
      option: key,
      position: positions[Math.min(maxCount ?? count, count - 1)],
    });
  }
  if (issues.length) return { issues };
  const values = entries.map(([, value]) => value);
  // `fromEntries` defines its keys, so `__proto__` is one like any other.
  return { value: spec.dictionary ? Object.fromEntries(entries) : spec.multiple ? values : values[0], issues };
}

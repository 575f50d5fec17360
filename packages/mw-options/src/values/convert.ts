import type { Issue, OptionDeclaration } from '@conrack/core';
import { quote } from '@conrack/core/text';
import { isCollection, isPath, split } from '../declarations/option-kinds.js';
import { labelOf, messagesOf, nameOf, outsideOrigin, textOf } from '../messages/labels.js';
import { MAX_ISSUES } from '../messages/shown-issues.js';
import type { Surroundings } from '../paths/absolute-path.js';
import { Matches } from '../paths/convert-path.js';
import { sharesText } from '../secrets/conceal.js';
import type { Suspects } from '../secrets/suspect-words.js';
import type { Grammar } from '../spelling/dialects.js';
import type { FlagTable } from '../spelling/flag-table.js';
import { convertItem, isItem } from './convert-item.js';
import { OwnRefusal, Refusal } from './refusal.js';
import type { Given } from './slots.js';

/** What a conversion needs to know of the request. */
export interface Context extends Surroundings {
  readonly suspects?: Suspects;
}

/** A raw value's items. For a dictionary there is a key for each, unless it lacks its `=`. */
function itemsOf(spec: OptionDeclaration, raw: unknown): { items: readonly unknown[]; keys?: (string | undefined)[] } {
  if (!isCollection(spec)) return { items: [raw] };
  if (spec.dictionary && raw && !isItem(raw) && !Array.isArray(raw)) {
    return { items: Object.values(raw), keys: Object.keys(raw) };
  }
  let items: readonly unknown[] = Array.isArray(raw) ? raw : [raw];
  if (typeof raw === 'string') items = split(spec, raw);
  if (!spec.dictionary) return { items };
  const entries = items.map((item): [string | undefined, unknown] => {
    const at = typeof item === 'string' ? item.indexOf('=') : -1;
    return at > 0 ? [(item as string).slice(0, at), (item as string).slice(at + 1)] : [undefined, item];
  });
  return { items: entries.map(([, item]) => item), keys: entries.map(([key]) => key) };
}

const positionOf = ({ input, option }: Given, place: number): number | undefined =>
  input?.places?.[option.id]?.positions?.[place];

/** What may be said of a refused secret: no suggestion, and nothing of the author's that quotes it. */
function discreet(grammar: Grammar, refusal: Refusal, item: unknown): Refusal {
  const text = isItem(item) ? textOf(item) : '';
  const showsSecret = refusal instanceof OwnRefusal && text && sharesText(refusal.reason, text);
  return showsSecret ? Refusal.ofType(grammar, 'valid') : new Refusal(refusal.reason);
}

function invalidValue(
  table: FlagTable,
  given: Given,
  item: unknown,
  position: number | undefined,
  refusal: Refusal,
  suspects: Suspects | undefined,
): Issue {
  const { key, spec } = given.option;
  const isSecret = spec.secret || (given.input?.kind === 'args' && suspects?.has(position));
  const value = isSecret || !isItem(item) ? undefined : textOf(item);
  const label = nameOf(table, given);
  const origin = outsideOrigin(given);
  const message = messagesOf(table.grammar).invalidValue({
    ...(isSecret ? discreet(table.grammar, refusal, item) : refusal),
    label,
    origin: origin === label ? undefined : origin,
    value: value === undefined ? undefined : quote(value),
  });
  return { code: 'invalid-value', message, option: key, value, position };
}

function wrongCount(table: FlagTable, given: Given, count: number): Issue[] {
  const { key, spec } = given.option;
  const { minCount: min, maxCount: max } = spec;
  if (!count || (count >= (min ?? 0) && count <= (max ?? Infinity))) return [];
  const message = messagesOf(table.grammar).wrongCount({ label: labelOf(table, given), count, min, max });
  return [
    { code: 'wrong-count', message, option: key, position: positionOf(given, Math.min(max ?? count, count - 1)) },
  ];
}

/**
 * A quick path: text that nothing restricts is its own value. It saves a fifth of a run that is given 100,000 files. A
 * property test holds it equal to the full path.
 */
function isPlainText(spec: OptionDeclaration, items: readonly unknown[]): boolean {
  const { type = 'string', choices, dictionary, minCount, maxCount } = spec;
  const isFree = type === 'string' && !choices && !dictionary && minCount === undefined && maxCount === undefined;
  return isFree && items.every((item) => typeof item === 'string');
}

/** An option's value, if there are no issues. */
export interface Converted {
  readonly value?: unknown;
  readonly issues: Issue[];
}

async function mapInTurn(
  items: readonly unknown[],
  change: (item: unknown, place: number) => unknown,
): Promise<unknown[]> {
  const results: unknown[] = [];
  for (const [place, item] of items.entries()) results.push(await change(item, place));
  return results;
}

/** Converts and checks one option's raw value. It waits only for a type of the author's own, or a path's wildcards. */
export function convert(table: FlagTable, given: Given, context: Context): Converted | Promise<Converted> {
  const { grammar } = table;
  const { spec } = given.option;
  if (given.raw === false && spec.negatable && spec.type !== 'boolean') return { value: false, issues: [] };
  const { items, keys } = itemsOf(spec, given.raw);
  if (isPlainText(spec, items)) return { value: spec.multiple ? [...items] : items[0], issues: [] };

  const surroundings = given.input?.cwd ? { cwd: given.input.cwd, env: context.env } : context;
  const convertOne = (item: unknown, place: number): unknown =>
    keys && keys[place] === undefined
      ? Refusal.ofType(grammar, 'entry')
      : convertItem(grammar, spec, item, surroundings);

  function gather(results: readonly unknown[]): Converted {
    const values: unknown[] = [];
    const issues: Issue[] = [];
    for (let place = 0; place < results.length && issues.length < MAX_ISSUES; place++) {
      const result = results[place];
      if (result instanceof Refusal) {
        issues.push(invalidValue(table, given, items[place], positionOf(given, place), result, context.suspects));
      } else if (result instanceof Matches) {
        for (const path of result.paths) values.push(path);
      } else values.push(result);
    }
    issues.push(...wrongCount(table, given, Math.max(items.length, values.length + issues.length)));

    if (issues.length) return { issues };
    // `fromEntries` defines its keys, so `__proto__` is one like any other.
    if (keys) return { value: Object.fromEntries(keys.map((key, place) => [key, values[place]])), issues };
    return { value: spec.multiple ? values : values[0], issues };
  }

  const mayWait = typeof (spec.type ?? 'string') !== 'string' || isPath(spec);
  return mayWait ? mapInTurn(items, convertOne).then(gather) : gather(items.map(convertOne));
}

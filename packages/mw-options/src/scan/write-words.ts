import { type CommandView, type DeclaredOption, type RawItem, type RawValue, UsageError } from '@conrack/core';
import { isCollection, isSwitch, split } from '../declarations/option-kinds.js';
import { messagesOf, spellingOf, textOf } from '../messages/labels.js';
import type { FlagTable } from '../spelling/flag-table.js';
import { localeOf } from '../values/locale.js';
import { scan } from './scan.js';

/** A value as the scan would hold it: text, or a boolean for a flag that stands alone. */
function itemsOf({ grammar }: FlagTable, { spec }: DeclaredOption, raw: RawValue): (string | boolean)[] {
  const write = (item: RawItem): string | boolean => {
    if (item === true && spec.implied !== undefined) return true;
    if (typeof item === 'boolean' && spec.type === 'boolean' && !spec.positional) return item;
    const isLocal = typeof item === 'number' && spec.type === 'number' && grammar.locale;
    return isLocal ? textOf(item).replace('.', localeOf(grammar.locale).decimal) : textOf(item);
  };
  if (Array.isArray(raw)) return raw.map(write);
  if (typeof raw === 'object' && !(raw instanceof Date)) {
    // An `=` in a key would move the split. Writing nothing for it fails the check below.
    return Object.entries(raw).map(([key, item]) => (/^[^=]+$/.test(key) ? `${key}=${write(item)}` : false));
  }
  return typeof raw === 'string' && isCollection(spec) ? split(spec, raw) : [write(raw as RawItem)];
}

/** The words that give these values. They are scanned again to be sure. */
export function writeWords(
  table: FlagTable,
  command: CommandView,
  values: Readonly<Record<string, RawValue | undefined>>,
): string[] {
  const flags: string[][] = [];
  const operands: string[][] = [];
  let tail: string[] = [];
  const expected = new Map<string, readonly [DeclaredOption, (string | boolean)[]]>();

  for (const option of command.declared) {
    const { id, spec } = option;
    const raw = Object.hasOwn(values, id) ? values[id] : undefined;
    if (raw === undefined || expected.has(id)) continue;
    const { longs, shorts, negation, separator } = spellingOf(table, option);
    const flag = longs[0] ?? shorts[0];
    let items = itemsOf(table, option, raw);
    const word = (item: string | boolean): string =>
      item === true ? (flag as string) : item === false && negation ? negation : `${flag}${separator}${item}`;

    if (spec.positional && (!flag || isCollection(spec))) operands.push(items.map(String));
    else if (flag && spec.rest) tail = items.map((item, place) => (place ? String(item) : word(item)));
    else if (flag) {
      flags.push(items.length || !spec.separator ? items.map(word) : [word('')]);
      if (isSwitch(spec)) items = items.map((item) => (word(item) === `${flag}${separator}false` ? 'false' : item));
    }
    // With nothing written for an empty list, its default would come back.
    if (items.length || spec.default !== undefined) expected.set(id, [option, items]);
  }

  const positional = operands.flat();
  const words = [...flags.flat(), ...(positional.length && !tail.length ? ['--'] : []), ...positional, ...tail];
  const again = scan(table, words).input.values;
  for (const [id, [option, items]] of expected) {
    const found = Object.hasOwn(again, id) ? [again[id]].flat() : undefined;
    const isKept = found ? found.length === items.length && found.every((item, at) => item === items[at]) : false;
    if (!isKept && (items.length || Object.keys(option.spec.default as object).length)) {
      const message = messagesOf(table.grammar).unwritable({ label: spellingOf(table, option).label });
      throw new UsageError({ code: 'invalid-value', message, option: option.key });
    }
  }
  return words;
}

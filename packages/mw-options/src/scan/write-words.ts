import { type CommandView, type DeclaredOption, type RawItem, type RawValue, UsageError } from '@conrack/core';
import { isCollection, isSwitch, split } from '../declarations/option-kinds.js';
import { messagesOf, spellingOf, textOf } from '../messages/labels.js';
import type { FlagTable } from '../spelling/flag-table.js';
import { localeOf } from '../values/locale.js';
import { scan } from './scan.js';

/** A value as the scan would hold it: text, or a boolean for a flag that stands alone or is turned off. */
type Item = string | boolean;

function itemsOf({ grammar }: FlagTable, { spec }: DeclaredOption, raw: RawValue): Item[] {
  const write = (item: RawItem): Item => {
    if (item === true && spec.implied !== undefined) return true;
    if (raw === false && spec.negatable) return false;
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

/** A line in the making, in the parts that must stand in a certain order. */
interface Draft {
  readonly flags: string[][];
  readonly operands: string[][];
  readonly afterDashes: string[][];
  /** A `rest` flag and its words. */
  tail: string[];
}

/** Adds the words for an option's items. Returns the items as a scan of those words should hold them. */
function addWords(draft: Draft, table: FlagTable, option: DeclaredOption, items: Item[]): Item[] {
  const { spec } = option;
  const { longs, shorts, negation, separator } = spellingOf(table, option);
  const flag = longs[0] ?? shorts[0];
  function word(item: Item): string {
    if (item === true || spec.offOnly) return flag as string;
    return item === false && negation ? negation : `${flag}${separator}${item}`;
  }

  if (spec.afterDashes) draft.afterDashes.push(items.map(String));
  // Where `--` starts another list, only its name can shield a positional that looks like a flag.
  else if (spec.positional && (!flag || (isCollection(spec) && !table.afterDashes.length))) {
    draft.operands.push(items.map(String));
  } else if (flag && spec.rest && items[0] !== false) {
    draft.tail = items.map((item, place) => (place ? String(item) : word(item)));
  } else if (flag) {
    draft.flags.push(items.length || !spec.separator ? items.map(word) : [word('')]);
    if (isSwitch(spec)) return items.map((item) => (word(item) === `${flag}${separator}false` ? 'false' : item));
  }
  return items;
}

const withDashes = (words: readonly string[]): string[] => (words.length ? ['--', ...words] : []);

/** Operands follow `--`, unless that would end a `rest` flag's turn or give them to another list. */
function joinWords({ flags, operands, afterDashes, tail }: Draft, table: FlagTable): string[] {
  if (!tail.length && !table.afterDashes.length) return [...flags.flat(), ...withDashes(operands.flat())];
  // A `detached` flag that stands alone would take the first operand.
  const operandsLead = table.command.declared.some(({ spec }) => spec.detached);
  const parts = operandsLead ? [...operands, ...flags] : [...flags, ...operands];
  return [...parts.flat(), ...tail, ...withDashes(afterDashes.flat())];
}

/** The words that give these values. They are scanned again to be sure. */
export function writeWords(
  table: FlagTable,
  command: CommandView,
  values: Readonly<Record<string, RawValue | undefined>>,
): string[] {
  const draft: Draft = { flags: [], operands: [], afterDashes: [], tail: [] };
  const expected = new Map<string, readonly [DeclaredOption, Item[]]>();
  for (const option of command.declared) {
    const { id, spec } = option;
    const raw = Object.hasOwn(values, id) ? values[id] : undefined;
    if (raw === undefined || expected.has(id)) continue;
    const items = addWords(draft, table, option, itemsOf(table, option, raw));
    // With nothing written for an empty list, its default would come back.
    if (items.length || spec.default !== undefined || spec.defaultFrom) expected.set(id, [option, items]);
  }

  const words = joinWords(draft, table);
  const { input } = scan(table, words);
  for (const [id, [option, items]] of expected) {
    const found = Object.hasOwn(input.values, id) ? [input.values[id]].flat() : [];
    const isSame = found.length === items.length && found.every((item, at) => item === items[at]);
    const hasDefaultItems =
      !items.length && !Object.hasOwn(input.values, id) && (hasItems(option.spec.default) || !!option.spec.defaultFrom);
    if (!isSame || hasDefaultItems) {
      const message = messagesOf(table.grammar).unwritable({ label: spellingOf(table, option).label });
      throw new UsageError({ code: 'invalid-value', message, option: option.key });
    }
  }
  return words;
}

const hasItems = (fallback: unknown): boolean => fallback === false || Object.keys(fallback ?? {}).length > 0;

import { type Data, type Issue, type Records, UsageError } from '@conrack/core';
import { toData } from '@conrack/core/data';
import { nearest, printable, quote } from '@conrack/core/text';
import type { View } from '../settings.js';
import { type Fields, fieldsOf, isFields, leavesOf, mayHave, pick, valueAt } from './paths.js';
import { schemaFields } from './schema-fields.js';

/** A message lists no more fields than this. */
const MAX_LISTED = 50;

/** A row with `null` for each field that was given as `undefined`: the next row may well have it. */
export function outlineOf(row: Data, given: unknown): Fields {
  if (!isFields(row) || !isFields(given) || 'toJSON' in given) return fieldsOf(row);
  const keys = Object.keys(given).filter((key) => given[key] === undefined || Object.hasOwn(row, key));
  return { ...Object.fromEntries(keys.map((key) => [key, null])), ...row };
}

/** Which fields of one list of records are shown. */
export class Selection {
  readonly #view: View;
  readonly #source: Records['~records'];
  #columns: readonly string[] | undefined;
  /** The fields that are shown or have been warned of, where nobody has named the columns. */
  #seen: Set<string> | undefined;

  constructor(view: View, source: Records['~records']) {
    this.#view = view;
    this.#source = source;
  }

  /** Throws for a field that the first record, `columns` and `returns` all lack. */
  check(first: Fields | undefined): void {
    const { fields, returns, messages } = this.#view;
    const lacking = fields.filter((field) => !first || !mayHave(first, field));
    if (!lacking.length) return;
    const described = schemaFields(returns).map(({ name }) => name);
    // A line that works while there are records must not fail when there are none.
    if (!first && !described.length) return;

    const leaves = leavesOf(first ?? {}).map(([name]) => name);
    const known = [...new Set([...described, ...leaves, ...(this.#source.columns ?? [])])];
    const listed = known.slice(0, MAX_LISTED).map(printable).join(', ') + (known.length > MAX_LISTED ? ', ...' : '');
    const issues = lacking
      .filter((field) => !known.some((name) => name === field || name.startsWith(`${field}.`)))
      .map((field): Issue => {
        const near = nearest(field, known);
        const message = messages.unknownField({ name: quote(field), suggestion: near && quote(near), known: listed });
        return { code: 'invalid-value', option: 'fields', value: field, message };
      });
    if (issues.length) throw new UsageError(issues);
  }

  /** A record with only the fields that were asked for. */
  pick(row: Data): Data {
    const { fields } = this.#view;
    return fields.length ? pick(fieldsOf(row), fields) : row;
  }

  /** The fields of a header. The first call settles them, from the outlines of the first records. */
  columns(outlines: readonly Fields[]): readonly string[] {
    this.#columns ??= [this.#view.fields, this.#source.columns].find((named) => named?.length);
    if (this.#columns) return this.#columns;
    const described = schemaFields(this.#view.returns).filter(({ depth }) => depth === 1);
    const seen = new Set([...described.map(({ name }) => name), ...outlines.flatMap(Object.keys)]);
    for (const row of Array.isArray(this.#source.rows) ? this.#source.rows : []) {
      for (const key of keysOf(row)) seen.add(key);
    }
    this.#seen = seen;
    this.#columns = [...seen];
    return this.#columns;
  }

  /** A record's value for each column. Call `columns` first. */
  cellsOf(row: Data): Data[] {
    const record = fieldsOf(row);
    if (this.#seen) this.#warnOfNewFields(record, this.#seen);
    return (this.#columns ?? []).map((field) => valueAt(record, field));
  }

  #warnOfNewFields(record: Fields, seen: Set<string>): void {
    const { notify, prefix, messages, fieldsFlag } = this.#view;
    for (const key of Object.keys(record)) {
      // Rows that each have keys of their own would otherwise fill the memory, and the screen.
      if (seen.has(key) || seen.size >= (this.#columns?.length ?? 0) + MAX_LISTED) continue;
      seen.add(key);
      notify(`${prefix}${messages.lateField({ name: quote(key), flag: fieldsFlag })}\n`);
    }
  }
}

/** The keys of a row that is still to come. One that is not data is reported when its turn comes. */
function keysOf(row: unknown): string[] {
  try {
    return Object.keys(fieldsOf(toData(row)));
  } catch {
    return [];
  }
}

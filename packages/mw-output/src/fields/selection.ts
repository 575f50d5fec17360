import type { Data, Records } from '@conrack/core';
import { toData } from '@conrack/core/data';
import { quote } from '@conrack/core/text';
import type { View } from '../settings.js';
import { FieldCheck, MAX_LISTED } from './field-check.js';
import { type Fields, fieldsOf, pick, valueAt } from './paths.js';
import { type SchemaField, schemaFields } from './schema-fields.js';

/** Which fields of one list of records are shown. */
export class Selection {
  /** Give it every record. */
  readonly check: FieldCheck;
  readonly #view: View;
  readonly #source: Records['~records'];
  #columns: readonly string[] | undefined;
  /** The fields that are shown or have been warned of, where nobody has named the columns. */
  #seen: Set<string> | undefined;

  constructor(view: View, source: Records['~records']) {
    this.#view = view;
    this.#source = source;
    const described = view.fields.length ? this.#described().map(({ name }) => name) : [];
    this.check = new FieldCheck(view, described, source.columns);
  }

  /** Data that a middleware has reshaped comes with an empty list of columns, and is not what `returns` describes. */
  #described(): SchemaField[] {
    return this.#source.columns?.length === 0 ? [] : schemaFields(this.#view.returns);
  }

  /** Call it after the last record. */
  end(): void {
    this.check.warnOfEmpty(this.#columns ?? []);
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
    const described = this.#described().filter(({ depth }) => depth === 1);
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

import { type CliResponse, type Column, ContractError, type Data, type Records } from '@conrack/core';
import { layoutOf } from './fields/columns.js';

/** A value's type once it is plain data. */
type AsData<Value> = unknown extends Value
  ? Data
  : Value extends undefined
    ? null
    : Value extends Date | bigint
      ? string
      : Value extends Data
        ? Value
        : Value extends
              | { readonly toJSON: unknown }
              | ReadonlyMap<unknown, unknown>
              | ReadonlySet<unknown>
              | ArrayBufferView
              | Error
          ? Data
          : { readonly [Key in keyof Value]: AsData<Exclude<Value[Key], undefined>> };

/** The fields of a row, with dots for those up to three objects deep. */
type FieldOf<Row, Depth extends unknown[] = []> = Depth['length'] extends 3
  ? string
  : Row extends readonly (infer Item)[]
    ? FieldOf<Item, [...Depth, 0]>
    : Row extends object
      ? { [Key in keyof Row & string]: Key | `${Key}.${FieldOf<Row[Key], [...Depth, 0]>}` }[keyof Row & string]
      : never;

type ValueAt<Row, Field> = Row extends readonly (infer Item)[]
  ? ValueAt<Item, Field>[]
  : Field extends keyof Row
    ? Exclude<Row[Field], undefined> | (undefined extends Row[Field] ? null : never)
    : Field extends `${infer Key extends keyof Row & string}.${infer Rest}`
      ? ValueAt<Row[Key], Rest>
      : null;

/** A column whose functions are typed by its field. */
type ColumnOf<Row> = [Row] extends [object]
  ? string extends keyof Row | FieldOf<Row>
    ? Column<Data, Row>
    : [FieldOf<Row>] extends [never]
      ? Column
      : { [Field in FieldOf<Row>]: Column<ValueAt<Row, Field>, Row, Field> }[FieldOf<Row>]
  : Column;

/** What `records()` takes. */
export interface RecordsSettings<Entry = string> {
  /**
   * The fields that a table, CSV and TSV show when there is no `--fields`, such as `['id', 'owner.name']`. An entry
   * `{ field, label, show, color }` also says how a table shows it.
   */
  readonly columns?: readonly Entry[] | undefined;
}

function checkRows(rows: unknown): void {
  const isIterable = typeof rows === 'object' && !!rows && (Symbol.iterator in rows || Symbol.asyncIterator in rows);
  if (!isIterable) {
    const advice = rows instanceof Promise ? 'await the promise' : 'for one object, return { value }';
    throw new ContractError(`records(): give it an iterable or async iterable of rows; ${advice}`);
  }
}

/**
 * A reply that is rows of data, pulled one by one as they are printed. A response among them is sent in place, and a
 * generator of them may return an exit code. With no `output()` or `json()` in the stack, they are a plain table.
 */
export function records<const Row>(
  rows: Iterable<Row | CliResponse> | AsyncIterable<Row | CliResponse>,
  { columns }: RecordsSettings<string | NoInfer<ColumnOf<AsData<Row>>>> = {},
): Records<Row> {
  checkRows(rows);
  const layout = layoutOf(columns?.length === 0 ? undefined : (columns as readonly Column[] | undefined));
  // A Node stream that fails before it is read would crash the process. Reading it throws the error all the same.
  (rows as { on?: (event: string, listener: () => void) => unknown }).on?.('error', () => {});
  return {
    '~records': { rows, ...layout },
    async *[Symbol.asyncIterator]() {
      const { plainTable } = await import('./table/table.js');
      yield plainTable(this);
    },
  };
}

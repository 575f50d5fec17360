import { type CliResponse, ContractError, type Records } from '@conrack/core';

/** What `records()` takes. */
export interface RecordsSettings {
  /** The fields that a table, CSV and TSV show when there is no `--fields`, such as `['id', 'owner.name']`. */
  readonly columns?: readonly string[] | undefined;
}

function checkArguments(rows: unknown, columns: unknown): void {
  const isIterable = typeof rows === 'object' && !!rows && (Symbol.iterator in rows || Symbol.asyncIterator in rows);
  if (!isIterable) {
    const advice = rows instanceof Promise ? 'await the promise' : 'for one object, return { value }';
    throw new ContractError(`records(): give it an iterable or async iterable of rows; ${advice}`);
  }
  if (columns !== undefined && !(Array.isArray(columns) && columns.every((name) => typeof name === 'string'))) {
    throw new ContractError("records(): 'columns' must be an array of field names");
  }
}

/**
 * A reply that is rows of data, pulled one by one as they are printed. A response among them is sent in place, and a
 * generator of them may return an exit code. With no `output()` or `json()` in the stack, they are a plain table.
 */
export function records<const Row>(
  rows: Iterable<Row | CliResponse> | AsyncIterable<Row | CliResponse>,
  { columns }: RecordsSettings = {},
): Records<Row> {
  checkArguments(rows, columns);
  // A Node stream that fails before it is read would crash the process. Reading it throws the error all the same.
  (rows as { on?: (event: string, listener: () => void) => unknown }).on?.('error', () => {});
  const reply: Records<Row> = {
    '~records': { rows, columns },
    async *[Symbol.asyncIterator]() {
      const { plainTable } = await import('./table/table.js');
      yield plainTable(reply);
    },
  };
  return reply;
}

import type { Rows } from '../kernel/contract/data.js';

type Change = (row: unknown) => unknown;

/** The rows with each changed, but for those that become undefined. A generator still gives its exit code. */
export function shapedRows(rows: Rows, change: Change): Rows {
  // A formatter makes more of rows that are all at hand.
  if (Array.isArray(rows)) return rows.map(change).filter((row) => row !== undefined);
  return changeEach(rows, change);
}

async function* changeEach(rows: Rows, change: Change): AsyncGenerator<unknown, unknown> {
  let ending: unknown;
  // A `for` loop drops what its source returns.
  async function* source(): AsyncGenerator<unknown> {
    ending = yield* rows as AsyncIterable<unknown>;
  }
  for await (const row of source()) {
    const changed = change(row);
    if (changed !== undefined) yield changed;
  }
  return ending;
}

import type { Records } from '../contract/data.js';
import type { Outcome, Write } from '../contract/response.js';

export type ReadRecords = (records: Records, write: Write) => Promise<Outcome>;

// A reader goes with a `write`, and not with a reply, so that it also finds records that were yielded or given to
// `respond()`. A wrapper that changes the text, as `mapLines` does, makes a new `write` and so gets text.
const readers = new WeakMap<Write, ReadRecords>();

/** Has the records of any body that is piped to `write` read by `read`. Gives `write` back. */
export function withReader(write: Write, read: ReadRecords | undefined): Write {
  if (read) readers.set(write, read);
  return write;
}

export const readerOf = (write: Write): ReadRecords | undefined => readers.get(write);

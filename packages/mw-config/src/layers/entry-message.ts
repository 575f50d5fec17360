import { printable, quote } from '@conrack/core/text';
import type { Entry } from '../read/tree.js';

/** One of the messages that speak of a key. */
export type KeyMessage = (facts: { key: string }) => string;

/** Where an entry stands, as `file:line`. */
export const placeOf = (path: string, { line }: Entry): string => `${path}:${line}`;

/** A message about an entry, after its place. */
export function entryMessage(path: string, entry: Entry, message: KeyMessage): string {
  return `${printable(placeOf(path, entry))}: ${message({ key: quote(entry.key) })}`;
}

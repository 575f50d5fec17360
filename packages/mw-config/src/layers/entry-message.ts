import { printable, quote } from '@conrack/core/text';
import type { Entry } from '../read/tree.js';

/** One of the messages that speak of a key. */
export type KeyMessage = (facts: { key: string }) => string;

/** Where an entry stands, as `file:line`. */
export const placeOf = (path: string, { line }: Entry): string => `${path}:${line}`;

/** A message about an entry, after its place. */
export function entryMessage(path: string, entry: Entry, message: KeyMessage): string {
  // With the space after a colon left out, a YAML key runs on into its value, which may be a secret.
  const key = quote(entry.key.replace(/([:=]).+/s, '$1...'));
  return `${printable(placeOf(path, entry))}: ${message({ key })}`;
}

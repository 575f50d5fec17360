import type { CliRequest } from '@conrack/core';
import { printable, quote } from '@conrack/core/text';
import type { Messages } from './messages.js';
import type { Entry } from './read/tree.js';

/** How many warnings are shown. The rest are only counted. */
export const MAX_WARNINGS = 20;

/** A warning is put into words only if it is shown: finding a near key is slow, and a file may have a million. */
export type Warning = () => string;

/** Takes warnings, to print them or to drop them. */
export type Warn = (warnings: readonly Warning[]) => void;

/** Prints the first warnings on stderr, each once, and says how many more there are. */
export function printWarnings({ app, host }: CliRequest, warnings: readonly Warning[], messages: Messages): void {
  const lines = warnings.slice(0, MAX_WARNINGS).map((warning) => warning());
  if (warnings.length > MAX_WARNINGS) lines.push(messages.moreWarnings({ count: warnings.length - MAX_WARNINGS }));
  for (const message of new Set(lines)) host.notify(`${messages.warning({ app: app.name, message })}\n`);
}

/** One of the messages that speak of a key. */
export type KeyMessage = (facts: { key: string }) => string;

/** Where an entry stands, as `file:line`. */
export const placeOf = (path: string, { line }: Entry): string => `${path}:${line}`;

/** A message about an entry, after its place. */
export function entryMessage(path: string, entry: Entry, message: KeyMessage): string {
  return `${printable(placeOf(path, entry))}: ${message({ key: quote(entry.key) })}`;
}

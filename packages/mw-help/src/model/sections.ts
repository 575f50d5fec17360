import type { Command } from '@conrack/core';
import type { HelpMeta } from '../settings.js';
import type { HelpEntry, HelpSection } from './types.js';

export interface TitledEntry {
  readonly title: string;
  readonly entry: HelpEntry;
}

/** What a command says under `meta.help`. */
export const helpMetaOf = ({ meta }: Pick<Command, 'meta'>): HelpMeta => (meta?.help ?? {}) as HelpMeta;

export const groupTitle = (group: string | undefined): string | undefined => group && `${group.replace(/:$/, '')}:`;

/** Gathers entries under their titles, in the order of `firstTitles`, of first appearance, and of `lastTitles`. */
export function groupByTitle(
  kind: HelpSection['kind'],
  titled: readonly TitledEntry[],
  firstTitles: readonly string[],
  lastTitles: readonly string[],
): HelpSection[] {
  const groups = new Map<string, HelpEntry[]>(firstTitles.map((title) => [title, []]));
  for (const { title, entry } of titled) {
    const entries = groups.get(title) ?? [];
    entries.push(entry);
    groups.set(title, entries);
  }
  return [...groups]
    .map(([title, entries]) => ({ kind, title, entries }))
    .filter(({ entries }) => entries.length)
    .sort((left, right) => lastTitles.indexOf(left.title) - lastTitles.indexOf(right.title));
}

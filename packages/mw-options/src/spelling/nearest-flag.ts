import { nearest } from '@conrack/core/text';
import type { FlagTable } from './flag-table.js';
import { withoutPrefix } from './names.js';

/** The visible flag nearest to a typed name. One letter must be exact but for its case. */
export function nearestFlag(table: FlagTable, name: string): string | undefined {
  const flags = new Map<string, string>();
  for (const [{ spec }, { longs, shorts, negation }] of table.spellings) {
    if (spec.hidden) continue;
    const isWanted = negation && /^no/i.test(name) && /^no/i.test(withoutPrefix(negation));
    for (const flag of [...longs, ...(name.length === 1 ? shorts : []), ...(isWanted ? [negation] : [])]) {
      flags.set(withoutPrefix(flag), flag);
    }
  }
  return flags.get(name) ?? flags.get(nearest(name, flags.keys()) ?? '');
}

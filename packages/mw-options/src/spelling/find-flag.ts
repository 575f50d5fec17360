import { nearest } from '@conrack/core/text';
import type { Flag, FlagTable } from './flag-table.js';
import { fold, withoutPrefix } from './names.js';

export function findShort({ shorts, grammar }: FlagTable, name: string): Flag | undefined {
  const exact = shorts.get(name);
  return exact || !grammar.ignoreCase ? exact : (shorts.get(name.toLowerCase()) ?? shorts.get(name.toUpperCase()));
}

/** What the name after `prefix` could mean: an exact spelling alone, or else each option that it abbreviates. */
export function findLong(table: FlagTable, prefix: string, typed: string): Flag[] {
  const { grammar, longs } = table;
  const exactly = (name: string): Flag | undefined =>
    longs.get(fold(grammar, name)) ?? (grammar.shortPrefix ? undefined : findShort(table, name));
  const exact = exactly(typed);
  if (exact) return [exact];

  const matches = new Map<string, Flag>();
  for (const form of ['*', ...grammar.negations]) {
    const [before = '', after = ''] = form.split('*');
    const stem = typed.slice(before.length, typed.length - after.length);
    // `/-all` turns a switch off, but `--all` in that dialect must not.
    const isDoubled = before && prefix.endsWith(before);
    if (!stem || isDoubled || !fold(grammar, typed).startsWith(before) || !typed.endsWith(after)) continue;
    const isNegated = form !== '*';
    const fits = ({ option: { spec } }: Flag): boolean =>
      !isNegated || ((spec.negatable ?? spec.type === 'boolean') && !spec.role && !spec.offOnly);
    const whole = exactly(stem);
    if (whole && fits(whole)) return [{ ...whole, isNegated }];
    if (!grammar.abbreviations) continue;
    const start = fold(grammar, stem);
    for (const [long, flag] of longs) {
      const key = `${form} ${!flag.isNegated} ${flag.option.id}`;
      if (long.startsWith(start) && fits(flag) && !flag.option.spec.hidden && !matches.has(key)) {
        matches.set(key, {
          option: flag.option,
          name: before + flag.name + after,
          isNegated: isNegated || flag.isNegated,
        });
      }
    }
  }
  const all = [...matches.values()];
  // Help and version give way on a single letter, as their short flags do.
  const others = typed.length > 1 ? all : all.filter(({ option }) => !option.spec.role);
  return others.length ? others : all;
}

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

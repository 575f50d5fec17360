import type { Entry } from './stack-config.js';

/** The indexes of entries, by the module and export that they load. */
type Places = Map<string, number[]>;

const keyOf = (entry: Entry): string => `${entry.use}\0${entry.export ?? 'default'}`;

function placesOf(entries: readonly Entry[]): Places {
  const places: Places = new Map();
  for (const [place, entry] of entries.entries()) {
    const key = keyOf(entry);
    places.set(key, [...(places.get(key) ?? []), place]);
  }
  return places;
}

/** A preset's entry, with the fields that a later mention of it gives. Listing it again also turns it back on. */
function override(earlier: Entry, later: Entry): Entry {
  return {
    ...earlier,
    ...(later.first && { last: false }),
    ...(later.last && { first: false }),
    disabled: false,
    ...later,
  };
}

/** Each later entry overrides the earlier one at its next place in `places`. With none left, it goes at the end. */
function merge(earlier: readonly Entry[], later: readonly Entry[], places: Places): Entry[] {
  const entries = [...earlier];
  for (const entry of later) {
    const place = places.get(keyOf(entry))?.shift();
    if (place === undefined) entries.push(entry);
    else entries[place] = override(entries[place] as Entry, entry);
  }
  return entries;
}

/** Merges a preset into those before it. Repeated entries pair up in order, so a preset reached twice counts once. */
export function mergePreset(earlier: readonly Entry[], preset: readonly Entry[]): Entry[] {
  return merge(earlier, preset, placesOf(earlier));
}

/** Merges a config's own entries into its presets'. Of an entry that those repeat, only the last can be overridden. */
export function mergeOwn(inherited: readonly Entry[], own: readonly Entry[]): Entry[] {
  const lastPlaces: Places = new Map(inherited.map((entry, place) => [keyOf(entry), [place]]));
  return merge(inherited, own, lastPlaces);
}

import type { DeclaredOption } from '@conrack/core';
import { isCollection, parseBoolean } from '../declarations/option-kinds.js';
import type { Slot } from '../values/slots.js';

/** Some source sets it. A default does not count, and neither does turning it off. */
export function isGiven({ input, raw, option: { spec } }: Slot): boolean {
  if (!input || (raw === false && spec.negatable)) return false;
  if (spec.type === 'count') return !/^0+$/.test(`${raw}`);
  return spec.type !== 'boolean' || isCollection(spec) || parseBoolean(`${raw}`) !== false;
}

/** Whether the command that declares an inherited option shares this key too. */
const isSharedWith = ({ inheritedFrom }: DeclaredOption, key: string): boolean =>
  !inheritedFrom || inheritedFrom.declared.some(({ id, global }) => id === key && global);

/** Finds the options that `conflicts`, `requires`, `rules` and `usages` name by their keys. */
export class RelatedOptions {
  readonly #byId: ReadonlyMap<string, Slot>;

  constructor(slots: readonly Slot[]) {
    this.#byId = new Map(slots.toReversed().map((slot) => [slot.option.id, slot]));
  }

  /** A key that an option names means an option of the same middleware before any other. */
  find(keys: readonly string[] = [], namedBy?: DeclaredOption): Slot[] {
    const owner = namedBy?.owner;
    return keys
      .filter((key) => !namedBy || isSharedWith(namedBy, key))
      .flatMap((key) => (owner && this.#byId.get(`${owner.name}:${key}`)) || this.#byId.get(key) || []);
  }

  given(keys: readonly string[] | undefined, namedBy?: DeclaredOption): Slot[] {
    return this.find(keys, namedBy).filter(isGiven);
  }

  lacking(keys: readonly string[] | undefined, namedBy?: DeclaredOption): Slot[] {
    return this.find(keys, namedBy).filter((slot) => !isGiven(slot));
  }
}

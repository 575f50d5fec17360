import { createHash } from 'node:crypto';

/** The protocol allows longer names, and more characters in them, than widely used hosts do. */
const MAX_LENGTH = 64;
const HASH_LENGTH = 6;

/** How the names of one kind of thing are made. */
interface NameRules {
  /** The name by the simplest rule. A call may always use it, even where a host would refuse to list it. */
  readonly plain: (original: string) => string;
  readonly isAccepted: (name: string) => boolean;
  /** The nearest name that hosts accept. */
  readonly repair: (plainName: string) => string;
}

export const TOOL_NAMES: NameRules = {
  plain: (original) => original.replace(/[^\w-]/gu, '_').slice(0, MAX_LENGTH),
  isAccepted: (name) => /^[A-Za-z_]/.test(name),
  repair: (name) => name.replace(/^(?![A-Za-z_])/, '_').slice(0, MAX_LENGTH),
};

const withoutAccents = (text: string): string => text.normalize('NFKD').replace(/[\u0300-\u036f]/g, '');

export const PARAMETER_NAMES: NameRules = {
  plain: (original) => original.replaceAll(':', '.'),
  isAccepted: (name) => /^[\w.-]+$/.test(name) && name.length <= MAX_LENGTH,
  repair: (name) =>
    withoutAccents(name)
      .replace(/[^\w.-]/gu, '_')
      .slice(0, MAX_LENGTH),
};

/** Things by name. */
export interface Named<Thing> {
  /** Each thing once, under the name that a client is told. */
  readonly listed: ReadonlyMap<string, Thing>;
  /** Every name that a call may use. */
  readonly accepted: ReadonlyMap<string, Thing>;
}

function countsOf(names: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return counts;
}

/** Unlike a running number, a hash does not pass to another thing when the app gains or loses one. */
function withHash(name: string, original: string): string {
  const hash = createHash('sha256').update(original).digest('hex').slice(0, HASH_LENGTH);
  return `${name.slice(0, MAX_LENGTH - HASH_LENGTH - 1)}_${hash}`;
}

/** Gives each thing a name of its own that hosts accept. A plain name is kept wherever it can be. */
export function assignNames<Thing>(byOriginal: ReadonlyMap<string, Thing>, rules: NameRules): Named<Thing> {
  const entries = [...byOriginal].map(([original, thing]) => ({ original, thing, plain: rules.plain(original) }));
  const plainCounts = countsOf(entries.map(({ plain }) => plain));
  const repairedCounts = countsOf(entries.map(({ plain }) => rules.repair(plain)));
  const ownsPlain = (original: string, plain: string): boolean => plain === original || plainCounts.get(plain) === 1;

  const accepted = new Map<string, Thing>();
  for (const { original, thing, plain } of entries) {
    if (ownsPlain(original, plain)) accepted.set(plain, thing);
  }

  function freeName(original: string, plain: string): string {
    let name = rules.repair(plain);
    if (repairedCounts.get(name) !== 1 || !rules.isAccepted(name)) name = withHash(name, original);
    while (accepted.has(name)) name = withHash(name, name);
    return name;
  }

  const listed = new Map<string, Thing>();
  for (const { original, thing, plain } of entries) {
    const name = ownsPlain(original, plain) && rules.isAccepted(plain) ? plain : freeName(original, plain);
    listed.set(name, thing);
    accepted.set(name, thing);
  }
  return { listed, accepted };
}

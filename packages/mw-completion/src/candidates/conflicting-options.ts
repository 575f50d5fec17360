import type { CommandView, DeclaredOption } from '@conrack/core';
import { type GivenValues, isList } from '../position/given-values.js';

/** Sets of keys. Of all the keys in them, those that are given must lie in one set. */
type Alternatives = readonly (readonly string[])[];

type Rule = NonNullable<CommandView['rules']>[number];

function alternativesOfRule(rule: Rule): Alternatives {
  if ('exclusiveSets' in rule) return rule.exclusiveSets;
  if ('atMostOne' in rule) return rule.atMostOne.map((key) => [key]);
  if ('exactlyOne' in rule) return rule.exactlyOne.map((key) => [key]);
  return [];
}

/** Those of each rule, and those of the command's named forms. */
function alternativesOf({ rules = [], usages = {} }: CommandView): Alternatives[] {
  const forms = Object.values(usages).map(({ required = [], allowed = [] }) => [...required, ...allowed]);
  return [...rules.map(alternativesOfRule), forms];
}

/** Those of the rules of each command above, for the options that it shares. */
function inheritedAlternatives({ declared }: CommandView): Alternatives[] {
  const sharers = new Set(declared.flatMap(({ inheritedFrom }) => inheritedFrom ?? []));
  return [...sharers].flatMap((sharer) => {
    const isShared = (key: string): boolean =>
      declared.some((each) => each.id === key && each.inheritedFrom === sharer);
    return (sharer.rules ?? []).map((rule) => alternativesOfRule(rule).map((keys) => keys.filter(isShared)));
  });
}

function fitsAlternatives(option: DeclaredOption, present: readonly DeclaredOption[], sets: Alternatives): boolean {
  const isNamed = ({ id }: DeclaredOption): boolean => sets.some((set) => set.includes(id));
  if (!isNamed(option)) return true;
  const together = [...present.filter(isNamed), option];
  return sets.some((set) => together.every(({ id }) => set.includes(id)));
}

/** Whether `conflicts` of one option names the other. A key means its declarer's own option before any other. */
function namesConflict({ spec, owner }: DeclaredOption, other: DeclaredOption, ids: ReadonlySet<string>): boolean {
  const idOf = (key: string): string => (owner && ids.has(`${owner.name}:${key}`) ? `${owner.name}:${key}` : key);
  return !!spec.conflicts?.some((key) => idOf(key) === other.id);
}

function mostValues(option: DeclaredOption): number {
  const { type, max, maxCount } = option.spec;
  if (isList(option)) return maxCount ?? Infinity;
  return type === 'count' ? ((max as number | undefined) ?? Infinity) : 1;
}

/** A command's options, less those that the words so far have used up or that may not go with them. */
export function availableOptions(command: CommandView, given: GivenValues): DeclaredOption[] {
  const { declared } = command;
  const ids = new Set(declared.map(({ id }) => id));
  const present = declared.filter(({ id }) => given.has(id) && given.get(id)?.at(-1) !== false);
  const alternatives = [...alternativesOf(command), ...inheritedAlternatives(command)];
  return declared.filter((option) => {
    const isUsedUp = (given.get(option.id)?.length ?? 0) >= mostValues(option);
    const conflicts = present.some((other) => namesConflict(option, other, ids) || namesConflict(other, option, ids));
    return !isUsedUp && !conflicts && alternatives.every((sets) => fitsAlternatives(option, present, sets));
  });
}

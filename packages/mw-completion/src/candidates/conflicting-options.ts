import type { CommandView, DeclaredOption } from '@conrack/core';
import { isList, type Position } from './position.js';

/** Gives a test for the options that the words so far have used up, or that may not go with them. */
export function ruledOut(command: CommandView, given: Position['given']): (option: DeclaredOption) => boolean {
  const { declared, rules = [], usages = {} } = command;
  const isOn = ({ id }: DeclaredOption): boolean => given.has(id) && given.get(id)?.at(-1) !== false;
  const present = declared.filter(isOn);
  const ids = new Set(declared.map(({ id }) => id));

  /** A key means its declarer's own option before any other. */
  const conflicts = ({ spec, owner }: DeclaredOption, { id }: DeclaredOption): boolean =>
    !!spec.conflicts?.some((key) => id === (owner && ids.has(`${owner.name}:${key}`) ? `${owner.name}:${key}` : key));

  /** Each entry holds sets of keys. Of all its keys, those that are given must lie in one set. */
  const alternatives = rules.map((rule): readonly (readonly string[])[] => {
    if ('exclusiveSets' in rule) return rule.exclusiveSets;
    return ('atMostOne' in rule ? rule.atMostOne : 'exactlyOne' in rule ? rule.exactlyOne : []).map((key) => [key]);
  });
  alternatives.push(Object.values(usages).map(({ required = [], allowed = [] }) => [...required, ...allowed]));

  const breaks = (sets: readonly (readonly string[])[], option: DeclaredOption): boolean => {
    const isNamed = ({ id }: DeclaredOption): boolean => sets.some((set) => set.includes(id));
    if (!isNamed(option)) return false;
    const together = [...present.filter(isNamed), option];
    return !sets.some((set) => together.every(({ id }) => set.includes(id)));
  };

  return (option) => {
    const { type, maxCount, max } = option.spec;
    const most = isList(option) ? maxCount : type === 'count' ? (max as number | undefined) : 1;
    return (
      (given.get(option.id)?.length ?? 0) >= (most ?? Infinity) ||
      present.some((other) => conflicts(option, other) || conflicts(other, option)) ||
      alternatives.some((sets) => breaks(sets, option))
    );
  };
}

import type { CommandView, Issue, Rule } from '@conrack/core';
import type { FlagTable } from '../spelling/flag-table.js';
import type { Slot } from '../values/slots.js';
import type { RelatedOptions } from './related-options.js';
import { conflict, missingDependency, missingOneOf } from './relation-issues.js';

const keysOf = (rule: Rule): string[] => Object.values(rule).flat(2);

/** What holds of an outer command's rule under it. A rule can demand only what the subcommand could be given. */
function inheritedRule(rule: Rule, outer: CommandView, command: CommandView): Rule[] {
  const isShared = (key: string): boolean => outer.declared.some(({ id, global }) => id === key && global);
  const isOfCommand = (key: string): boolean => outer.declared.some(({ id, owner }) => id === key && !owner);
  const keys = keysOf(rule);
  const shared = keys.filter(isShared);
  if (!shared.some(isOfCommand)) return [];
  if (shared.length === keys.length && (!command.bare || outer.bare)) return [rule];
  if ('exclusiveSets' in rule) return [{ exclusiveSets: rule.exclusiveSets.map((set) => set.filter(isShared)) }];
  return 'atMostOne' in rule || 'exactlyOne' in rule ? [{ atMostOne: shared }] : [];
}

/** A command's own rules, and those that the commands above it have for the options that they share. */
export function rulesOf(command: CommandView): readonly Rule[] {
  let rules = command.rules ?? [];
  for (let outer = command.parent; outer; outer = outer.parent) {
    for (const rule of outer.rules ?? []) rules = [...rules, ...inheritedRule(rule, outer, command)];
  }
  return rules;
}

/** The sets of options of which a rule allows only one. None if it is no such rule. */
export function exclusiveSetsOf(rule: Rule): readonly (readonly string[])[] {
  if ('exclusiveSets' in rule) return rule.exclusiveSets;
  return 'atMostOne' in rule || 'exactlyOne' in rule ? keysOf(rule).map((key) => [key]) : [];
}

/** An option that is in several sets goes with any of them. */
function setConflicts(table: FlagTable, related: RelatedOptions, keySets: readonly (readonly string[])[]): Issue[] {
  const sets = keySets.map((keys) => related.given(keys)).sort((one, other) => other.length - one.length);
  const fullest = sets[0] ?? [];
  const outside = related.given([...new Set(keySets.flat())]).filter((slot) => !fullest.includes(slot));
  return outside.map((slot) => {
    const isApart = (other: Slot): boolean => !sets.some((set) => set.includes(slot) && set.includes(other));
    return conflict(table, fullest.find(isApart) ?? (fullest[0] as Slot), slot);
  });
}

export function ruleIssues(table: FlagTable, related: RelatedOptions, rule: Rule): Issue[] {
  const keys = keysOf(rule);
  const given = related.given(keys);
  if ('allOrNone' in rule) return missingDependency(table, given[0], related.lacking(keys));
  const needsOne = 'atLeastOne' in rule || 'exactlyOne' in rule;
  if (needsOne && !given.length) return [missingOneOf(table, related.find(keys))];
  return setConflicts(table, related, exclusiveSetsOf(rule));
}

import type { CommandView, Issue, Rule } from '@conrack/core';
import type { FlagTable } from '../spelling/flag-table.js';
import type { Slot } from '../values/slots.js';
import { isGiven, RelatedOptions } from './related-options.js';
import { conflict, missingDependency } from './relation-issues.js';
import { ruleIssues } from './rules.js';
import { matchUsage } from './usages.js';

export function hasRelations({ declared, usages }: CommandView, rules: readonly Rule[]): boolean {
  return rules.length > 0 || !!usages || declared.some(({ spec }) => spec.conflicts || spec.requires);
}

/** What has a default is there for the option that needs it, unless it is off. */
const hasNoValue = ({ value, option }: Slot): boolean =>
  !option.spec.defaultFrom &&
  (option.spec.default === undefined || value === false || (value === null && option.spec.type === 'boolean'));

/** Checks `conflicts`, `requires`, `rules` and `usages`, and names the form that matches. */
export function checkRelations(
  table: FlagTable,
  { usages }: CommandView,
  slots: readonly Slot[],
  rules: readonly Rule[],
): { readonly issues: Issue[]; readonly usage: string | undefined } {
  const related = new RelatedOptions(slots);
  const issues: Issue[] = [];
  for (const slot of slots.filter(isGiven)) {
    const { option } = slot;
    for (const other of related.given(option.spec.conflicts, option)) issues.push(conflict(table, slot, other));
    issues.push(...missingDependency(table, slot, related.lacking(option.spec.requires, option).filter(hasNoValue)));
  }
  for (const rule of rules) issues.push(...ruleIssues(table, related, rule));
  const matched = matchUsage(table, related, slots, usages);
  return { issues: [...issues, ...matched.issues], usage: matched.usage };
}

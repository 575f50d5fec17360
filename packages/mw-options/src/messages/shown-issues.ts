import type { Issue } from '@conrack/core';
import type { Suspects } from '../secrets/suspect-words.js';

/** Problems past this many are not reported. */
export const MAX_ISSUES = 100;

/** What a step of parsing has to tell. */
export interface Findings {
  readonly issues: readonly Issue[];
  readonly warnings: readonly string[];
}

/** With no command picked, the words from there on were matched against the wrong options, and so were the rules. */
export function withoutConsequences(issues: readonly Issue[]): readonly Issue[] {
  const unmatched = issues.find(({ code }) => code.endsWith('-command'));
  if (!unmatched) return issues;
  const isEarlier = ({ code, position }: Issue): boolean =>
    code !== 'too-many-operands' && position !== undefined && position < (unmatched.position ?? Infinity);
  return [...issues.filter((issue) => issue !== unmatched && isEarlier(issue)), unmatched];
}

/** A word that could be a secret, straight after a flag that is at fault, is most likely that flag's value. */
function withoutStrayValues(issues: readonly Issue[], suspects: Suspects): readonly Issue[] {
  const flags = issues.filter(({ code }) => /^(unknown-option|ambiguous-option|missing-value)$/.test(code));
  const following = new Set(flags.map(({ position = Number.NaN }) => position + 1));
  return issues.filter(({ position = -1 }) => !following.has(position) || !suspects.has(position));
}

/** The issues to show: each once, in the order typed, and none that only follows from another. */
export function issuesToShow(issues: readonly Issue[], suspects: Suspects): readonly Issue[] {
  if (!issues.length) return issues;
  const causes = withoutStrayValues(withoutConsequences(issues), suspects);
  const unique = new Map(causes.map((issue) => [`${issue.position} ${issue.message}`, issue]));
  const place = ({ position = Number.MAX_SAFE_INTEGER }: Issue): number => position;
  return [...unique.values()].sort((a, b) => place(a) - place(b)).slice(0, MAX_ISSUES);
}

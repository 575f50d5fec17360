import type { CommandView, Issue } from '@conrack/core';

/** Problems past this many are not reported. */
export const MAX_ISSUES = 100;

/** What a step of parsing has to tell. */
export interface Findings {
  readonly issues: readonly Issue[];
  readonly warnings: readonly string[];
}

/** With no command picked, the words from there on were matched against the wrong options, and so were the rules. */
function withoutConsequences(issues: readonly Issue[]): readonly Issue[] {
  const unmatched = issues.find(({ code }) => code.endsWith('-command'));
  if (!unmatched) return issues;
  const isEarlier = ({ code, position }: Issue): boolean =>
    code !== 'too-many-operands' && position !== undefined && position < (unmatched.position ?? Infinity);
  return [...issues.filter((issue) => issue !== unmatched && isEarlier(issue)), unmatched];
}

/** The word after a mistyped flag, or after a secret's flag, may be the secret itself. */
function withoutSecrets(issues: readonly Issue[], { declared }: CommandView): readonly Issue[] {
  const secrets = new Set(declared.filter(({ spec }) => spec.secret).map(({ key }) => key));
  const positionsAfter = (isSuspect: (issue: Issue) => boolean): Set<number> =>
    new Set(issues.filter(isSuspect).map(({ position = Number.NaN }) => position + 1));
  const afterTypo = positionsAfter(({ code }) => secrets.size > 0 && /^(unknown|ambiguous)-option$/.test(code));
  const afterSecret = positionsAfter(({ code, option = '' }) => code === 'missing-value' && secrets.has(option));
  return issues.filter(
    ({ position = -1, value }) => !afterSecret.has(position) && !(afterTypo.has(position) && value !== undefined),
  );
}

/** The issues to show: each once, in the order typed, and none that could give a secret away. */
export function issuesToShow(issues: readonly Issue[], command: CommandView): readonly Issue[] {
  if (!issues.length) return issues;
  const safe = withoutSecrets(withoutConsequences(issues), command);
  const unique = new Map(safe.map((issue) => [`${issue.position} ${issue.message}`, issue]));
  const place = ({ position = Number.MAX_SAFE_INTEGER }: Issue): number => position;
  return [...unique.values()].sort((a, b) => place(a) - place(b)).slice(0, MAX_ISSUES);
}

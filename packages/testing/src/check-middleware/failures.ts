import type { Middleware } from '@conrack/core';
import { CHECK_NAMES, CHECKS, type CheckName } from './settings.js';

/** Records that a check has failed. Only a check's first reason is kept. */
export type Fail = (check: CheckName, reason: string) => void;

interface Failure {
  readonly check: CheckName;
  readonly rule: string | undefined;
  readonly reason: string;
}

function describeFailure({ check, rule, reason }: Failure): string {
  const label = rule ? `${check} (${rule})` : check;
  return `  ${label}: ${reason.replaceAll('\n', '\n    ')}`;
}

/** The one error that lists every failed check, in the order of `CHECKS`. */
export function failuresError(subjects: readonly Middleware[], reasons: ReadonlyMap<CheckName, string>): Error {
  const failures: Failure[] = [];
  for (const check of CHECK_NAMES) {
    const reason = reasons.get(check);
    if (reason !== undefined) failures.push({ check, rule: CHECKS[check], reason });
  }
  const names = subjects.map((subject) => `'${subject?.name}'`).join(', ');
  const heading = `middleware ${names} failed ${failures.length} ${failures.length > 1 ? 'checks' : 'check'}:`;
  const message = [heading, ...failures.map(describeFailure)].join('\n');
  return Object.assign(new Error(message), { failures });
}

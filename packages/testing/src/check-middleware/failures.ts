import type { Middleware } from '@conrack/core';
import type { CheckName } from './settings.js';

/** Records that a check has failed. Only a check's first reason is kept. */
export type Fail = (check: CheckName, reason: string) => void;

export interface Failure {
  readonly check: string;
  readonly rule: string | undefined;
  readonly reason: string;
}

function describeFailure({ check, rule, reason }: Failure): string {
  const label = rule ? `${check} (${rule})` : check;
  return `  ${label}: ${reason.replaceAll('\n', '\n    ')}`;
}

/** The one error that lists every failed check. `kind` is what it calls the subjects, such as `'parser'`. */
export function failuresError(kind: string, subjects: readonly Middleware[], failures: readonly Failure[]): Error {
  const names = subjects.map((subject) => `'${subject?.name}'`).join(', ');
  const heading = `${kind} ${names} failed ${failures.length} ${failures.length > 1 ? 'checks' : 'check'}:`;
  const message = [heading, ...failures.map(describeFailure)].join('\n');
  return Object.assign(new Error(message), { failures });
}

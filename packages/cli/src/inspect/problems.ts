import { type App, ContractError, type Reply } from '@conrack/core';
import { printable } from '@conrack/core/text';

/** Loads every command, and lists the mistakes in the app and the middleware that it skips. */
export async function problemsOf(app: App, allowSkipped: readonly string[]): Promise<string[]> {
  const problems = app
    .explain()
    .skipped.filter(({ name }) => !allowSkipped.includes(name))
    .map(({ name, reason }) => `middleware '${name}' is skipped: ${reason}`);
  try {
    await app.check();
  } catch (error) {
    if (!(error instanceof ContractError)) throw error;
    problems.push(error.message);
  }
  return problems;
}

/** The reply for an app that has these problems. */
export function failedCheck(name: string, problems: readonly string[]): Reply {
  const lines = problems.flatMap((problem) => problem.split(/\r?\n/)).map((line) => `  ${printable(line)}\n`);
  return {
    stderr: `${printable(name)} fails the check:\n${lines.join('')}`,
    exitCode: 70,
    value: { name, ok: false, problems },
  };
}

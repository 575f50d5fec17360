import type { CliRequest, Env } from '@conrack/core';

/** A variable's name as the system compares it. Windows ignores letter case. */
const comparable = (name: string): string => (process.platform === 'win32' ? name.toUpperCase() : name);

/** The value of a variable whose name is given in capitals. */
export const variableIn = (env: Env, name: string): string | undefined =>
  Object.entries(env).find(([each]) => comparable(each) === name)?.[1];

/** The request's variables with these changes. With no `PATH` among them, it is the process's. */
export function childEnv({ env }: CliRequest, changes: Env = {}): Env {
  const entries = new Map<string, [string, string]>();
  for (const [name, value] of [...Object.entries(env), ...Object.entries(changes)]) {
    if (value === undefined) entries.delete(comparable(name));
    else entries.set(comparable(name), [name, value]);
  }
  const { PATH } = process.env;
  if (!entries.has('PATH') && PATH !== undefined) entries.set('PATH', ['PATH', PATH]);
  return Object.fromEntries(entries.values());
}

import { join, resolve } from 'node:path';
import type { Env } from '@conrack/core';

/** The whole path of a named file. No shell expands the `~` in `@~/file` or `--save-args=~/file`, so this does. */
export function filePath(name: string, folder: string, env: Env): string {
  const home = env.HOME || env.USERPROFILE;
  return home && /^~[\\/]/.test(name) ? join(home, name.slice(2)) : resolve(folder, name);
}

import { join, resolve } from 'node:path';
import type { Env } from '@conrack/core';

/** For all the files of one command line together. */
export const MAX_BYTES = 16 * 2 ** 20;

/** How many files one command line may include. */
export const MAX_FILES = 1000;

/** How deep files may include each other. */
export const MAX_DEPTH = 32;

/** The whole path of a named file. No shell expands the `~` in `@~/file` or `--save-args=~/file`, so this does. */
export function filePath(name: string, folder: string, env: Env): string {
  const home = env.HOME || env.USERPROFILE;
  return home && /^~[\\/]/.test(name) ? join(home, name.slice(2)) : resolve(folder, name);
}

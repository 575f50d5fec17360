import { stat } from 'node:fs/promises';
import { defineMiddleware, UsageError } from '@conrack/core';
import { quote } from '@conrack/core/text';
import { reasonOf } from './files/failures.js';
import { locate } from './files/paths.js';

/** Why a path is no folder to work in, if it is not. */
async function problemWith(path: string): Promise<string | undefined> {
  try {
    const stats = await stat(path);
    return stats.isDirectory() ? undefined : 'not a directory';
  } catch (error) {
    return reasonOf(error);
  }
}

/** Adds `-C`, and passes the folder on as the request's `cwd`, so that no command needs to know of the flag. */
export const directory = defineMiddleware({
  name: 'directory',
  options: {
    directory: {
      short: 'C',
      valueName: 'dir',
      complete: 'directory',
      description: 'Take relative paths from this folder',
    },
  },
  async run({ options, cwd }, next) {
    const name = options.directory;
    if (name === undefined) return next();
    const path = locate(cwd, name);
    const problem = await problemWith(path);
    if (problem) {
      const message = `cannot work in ${quote(name)}: ${problem}`;
      throw new UsageError({ code: 'invalid-value', option: 'directory', value: name, message });
    }
    return next({ cwd: path });
  },
});

import { defineMiddleware } from '@conrack/core';

/**
 * Adds `-C`, and passes the folder on as the request's `cwd`, so that no command needs to know of the flag. The
 * commands' own paths stay text, since they start from this folder and are printed as they were typed.
 */
export const directory = defineMiddleware({
  name: 'directory',
  options: {
    directory: { type: 'directory', short: 'C', valueName: 'dir', description: 'Take relative paths from this folder' },
  },
  run: ({ options, cwd }, next) => next({ cwd: options.directory ?? cwd }),
});

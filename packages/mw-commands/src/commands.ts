import type { Middleware } from '@conrack/core';
import { aliasClashes } from './alias-clashes.js';
import { find, route } from './route.js';
import type { CommandsSettings } from './settings.js';

/** Picks the command that the words name, and takes those words out of `args`. */
export function commands(settings: CommandsSettings = {}): Middleware {
  return {
    name: 'commands',
    meta: { capture: { early: true } },
    async run(request, next) {
      if (request.direct) return next();
      const routed = await route(request.command, request.args, settings);
      return await next({ ...routed, issues: [...request.issues, ...routed.issues] });
    },
    services: {
      router: {
        default: settings.default,
        route: (from, args) => route(from, args, settings),
        find: (from, words) => find(from, words, settings),
      },
      check(command, thorough) {
        // Comparing aliases is work for every command, so it waits for `app.check()` or a word that two claim.
        const problems = thorough ? aliasClashes(command.commands) : [];
        const name = settings.default;
        if (!command.parent && name !== undefined && !command.commands[name]) {
          problems.push(
            `commands(): the default '${name}' is no command; use ${Object.keys(command.commands).join(', ')}`,
          );
        }
        return problems;
      },
    },
  };
}

import type { CliRequest, CommandView, Middleware, Router } from '@conrack/core';
import { printable, quote } from '@conrack/core/text';
import { checkCommand } from './check-commands.js';
import { messagesOf } from './messages.js';
import { spellCommand } from './routing/command-words.js';
import { find, route } from './routing/route.js';
import { type CommandsSettings, settingsByRouter, settingsOf } from './settings.js';

/** Warns of the command, and of each above it, that is deprecated. */
function warnIfDeprecated(command: CommandView, request: CliRequest): void {
  const { parent, deprecated } = command;
  if (parent) warnIfDeprecated(parent, request);
  // The line that started a REPL or a server has warned of the app itself.
  if (!deprecated || (!parent && request.parent)) return;
  const messages = messagesOf(settingsOf(command));
  const name = quote(spellCommand(command).join(' ') || command.name);
  const message = messages.deprecated({ command: name, advice: deprecated === true ? undefined : deprecated });
  request.host.notify(`${printable(messages.warning({ app: request.app.name, message }))}\n`);
}

/** Adds subcommands: picks the command that the line names, and removes its name from `request.args`. */
export function commands(settings: CommandsSettings = {}): Middleware {
  const router: Router = {
    default: settings.default,
    separator: settings.separator,
    defaultOf: (command) => command.defaultName,
    spell: spellCommand,
    route: (from, args) => route(from, args),
    find,
  };
  settingsByRouter.set(router, settings);

  return {
    name: 'commands',
    passive: true,
    async run(request, next) {
      // In a command's own `use` it only lends its settings to the app's router, which has picked the command already.
      const outer = request.app.services.router;
      if (outer && outer !== router && settingsByRouter.has(outer)) return next();
      if (request.direct) {
        warnIfDeprecated(request.command, request);
        return next();
      }
      const { command, args, issues, route: taken } = await route(request.command, request.args, request);
      warnIfDeprecated(command, request);
      return await next({ command, args, route: taken, issues: request.issues.concat(issues) });
    },
    services: {
      router,
      check: (command, thorough) => (command.services.router === router ? checkCommand(command, thorough) : []),
    },
  };
}

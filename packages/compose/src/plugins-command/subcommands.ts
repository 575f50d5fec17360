import { type CliRequest, type Command, ContractError, type OptionSpec, UsageError } from '@conrack/core';
import type { PluginsSettings } from '../settings.js';
import { USER_PLUGINS_SERVICE, type UserPlugins } from '../user-plugins/plugin.js';
import { addPlugin } from './add.js';
import { listPlugins, pluginsOfUser } from './list.js';
import { english, type SubcommandMessages } from './messages.js';
import { removePlugin } from './remove.js';

// A config file in the working directory must not be able to choose what is installed.
const OPERAND: OptionSpec = { positional: true, required: true, from: ['args', 'prompt'] };

function userPluginsOf({ app }: Pick<CliRequest, 'app'>): UserPlugins {
  const user = app.services[USER_PLUGINS_SERVICE] as UserPlugins | undefined;
  if (!user) throw new ContractError('plugins(): nothing would load them; use loadStack({ from, user: true })');
  return user;
}

/** The operand of `add` or `remove`, which a person must have typed. With no parser it is the first word. */
function typedOperand(key: string, request: CliRequest, messages: SubcommandMessages): string {
  // A link that was clicked, or a tool call, is no consent to install code.
  if (request.direct) throw new UsageError(messages.typedOnly);
  return `${request.options[key] ?? request.args[0] ?? ''}`;
}

/** The subcommands of `plugins`. */
export function pluginsSubcommands(settings: PluginsSettings): Command {
  // An app that words `added` and not `updated` has both said in its own language.
  const updated = settings.messages?.added ?? english.updated;
  const messages: SubcommandMessages = { ...english, updated, ...settings.messages };
  return {
    commands: {
      list: {
        description: messages.listCommand,
        order: -1,
        // A bare command skips the app's own `--json`, which would be accepted and do nothing.
        options: { json: { type: 'boolean', description: messages.jsonOption } },
        run: (request) => listPlugins(userPluginsOf(request), request, messages),
      },
      add: {
        description: messages.addCommand,
        options: { spec: { ...OPERAND, description: messages.addOperand, complete: 'file' } },
        run: (request) => addPlugin(typedOperand('spec', request, messages), userPluginsOf(request), request, messages),
      },
      remove: {
        description: messages.removeCommand,
        options: {
          name: {
            ...OPERAND,
            description: messages.removeOperand,
            complete: async (context) => pluginsOfUser(userPluginsOf(context).app, context.env).map(({ name }) => name),
          },
        },
        run: (request) =>
          removePlugin(typedOperand('name', request, messages), userPluginsOf(request), request, messages),
      },
    },
  };
}

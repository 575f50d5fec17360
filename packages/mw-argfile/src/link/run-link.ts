import {
  type CliRequest,
  type CliResponse,
  type CommandView,
  ContractError,
  findCommand,
  UsageError,
} from '@conrack/core';
import { nearest, quote } from '@conrack/core/text';
import { type Messages, messagesOf } from '../messages.js';
import type { ArgfileSettings, LinkSettings } from '../settings.js';
import { isLinkable } from './check-link-settings.js';
import { linkValues } from './link-values.js';
import { parseLink } from './parse-link.js';

/** Whether a listed command is the one that runs by default under the command that these words name. */
async function isDefaultUnder(root: CommandView, listed: string, typed: string): Promise<boolean> {
  if (typed && !listed.startsWith(`${typed} `)) return false;
  const depth = typed ? typed.split(' ').length : 0;
  for (
    let command = await listedCommand(root, listed);
    command.parent && command.path.length > depth;
    command = command.parent
  ) {
    if (command.parent.defaultName !== command.name) return false;
  }
  return true;
}

/** The name under which the settings list the command that a link asks for. */
async function listedName(typed: string, link: LinkSettings, app: CommandView, messages: Messages): Promise<string> {
  const listed = Object.keys(link.commands);
  if (listed.includes(typed)) return typed;
  const separator = app.services.router?.separator;
  const words = separator ? typed.replaceAll(separator, ' ') : typed;
  // Some launchers put the first name in lower case, as they would a host's.
  const respelled = listed.find((name) => [typed, words].some((each) => each.toLowerCase() === name.toLowerCase()));
  if (respelled !== undefined) return respelled;
  for (const name of listed) if (await isDefaultUnder(app, name, words)) return name;
  const near = nearest(typed, listed);
  const message = messages.linkCommand({ command: quote(typed || app.name), suggestion: near && quote(near) });
  throw new UsageError({ code: 'unknown-command', value: typed, message });
}

function listedCommand(root: CommandView, name: string): Promise<CommandView> {
  return findCommand(root, name.split(' ').filter(Boolean)).catch((error) => {
    throw error instanceof UsageError
      ? new ContractError(`argfile(): link lists '${name}', which is no command`)
      : error;
  });
}

/** Runs what the request's link asks for, as a direct request, so that no value is ever read as a word. */
export async function runLink(
  request: CliRequest,
  link: LinkSettings,
  settings: ArgfileSettings,
): Promise<CliResponse> {
  const messages = messagesOf(settings);
  // A launcher that splits a link at a quote or a space would otherwise hand its writer the whole command line.
  if (request.args.length > 1) throw new UsageError({ code: 'too-many-operands', message: messages.linkNotAlone() });
  const { path, parameters } = parseLink(request.args[0] as string, messages);
  const name = await listedName(path.join(' '), link, request.app, messages);
  const command = await listedCommand(request.app, name);
  const options = command.declared.filter((option) => link.commands[name]?.includes(option.id) && isLinkable(option));
  return request.dispatch({ command: command.path, values: linkValues(parameters, options, messages) });
}

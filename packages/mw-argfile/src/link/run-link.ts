import { type CliRequest, type CliResponse, type CommandView, ContractError, UsageError } from '@conrack/core';
import { nearest, quote } from '@conrack/core/text';
import { type Messages, messagesOf } from '../messages.js';
import type { ArgfileSettings, LinkSettings } from '../settings.js';
import { linkValues } from './link-values.js';
import { isLinkable } from './linkable-options.js';
import { parseLink } from './parse-link.js';

/** The name under which the settings list the command that a link asks for. */
function listedName(typed: string, link: LinkSettings, appName: string, messages: Messages): string {
  const listed = Object.keys(link.commands);
  if (listed.includes(typed)) return typed;
  // Some launchers put the first name in lower case, as they would a host's.
  const inOtherCase = listed.find((name) => name.toLowerCase() === typed.toLowerCase());
  if (inOtherCase !== undefined) return inOtherCase;
  const near = nearest(typed, listed);
  const message = messages.linkCommand({ command: quote(typed || appName), suggestion: near && quote(near) });
  throw new UsageError({ code: 'unknown-command', value: typed, message });
}

async function findCommand(root: CommandView, name: string): Promise<CommandView> {
  let command = root;
  for (const word of name.split(' ').filter(Boolean)) {
    if (!command.commands[word]) throw new ContractError(`argfile(): link lists '${name}', which is no command`);
    command = await command.child(word);
  }
  return command;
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
  const name = listedName(path.join(' '), link, request.app.name, messages);
  const command = await findCommand(request.app, name);
  const options = command.declared.filter((option) => link.commands[name]?.includes(option.id) && isLinkable(option));
  return request.dispatch({ command: command.path, values: linkValues(parameters, options, messages) });
}

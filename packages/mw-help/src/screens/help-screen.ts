import { type CliRequest, type CommandView, findCommand, type Reply } from '@conrack/core';
import { drawScreen } from '../draw/draw-screen.js';
import { messagesOf } from '../messages.js';
import { buildModel } from '../model/build-model.js';
import type { HelpModel } from '../model/types.js';
import type { HelpSettings } from '../settings.js';

/** The command that the person has named. Where a default command was picked for them, that is above it. */
export function namedCommand({ command, route }: CliRequest): CommandView {
  return route?.implicit ? (route.named ?? command.parent ?? command) : command;
}

/** A model as text, by the app's own `render` if it has one. */
export async function render(model: HelpModel, settings: HelpSettings): Promise<string> {
  const builtIn = (given: HelpModel): Promise<string> => drawScreen(given, messagesOf(settings));
  return settings.render ? settings.render(model, builtIn) : builtIn(model);
}

/** A command's screen, or its model where data is wanted. */
async function helpOf(
  command: CommandView,
  { terminal, formatter }: CliRequest,
  settings: HelpSettings,
): Promise<Reply> {
  const { columns, color, stdout: links } = terminal;
  if (!formatter?.format) return render(await buildModel(command, { columns, color, links }, settings, true), settings);
  const { modelAsData } = await import('../model/model-as-data.js');
  return { value: modelAsData(await buildModel(command, { columns, color: false }, settings)) };
}

/** The screen for `--help`. */
export function screenForFlag(request: CliRequest, settings: HelpSettings): Promise<Reply> {
  return helpOf(namedCommand(request), request, settings);
}

/** The screen of the help topic that was picked. */
export function screenForTopic(request: CliRequest, settings: HelpSettings): Promise<Reply> {
  return helpOf(request.command, request, settings);
}

/** The screen for `help [command...]`. */
export async function screenForWords(
  words: readonly string[],
  request: CliRequest,
  settings: HelpSettings,
): Promise<Reply> {
  const { router } = request.services;
  const parent = request.command.parent as CommandView;
  // A router that offers no service is taken to know exact names only.
  const command = await (router ? router.find(parent, words) : findCommand(parent, words));
  return helpOf(command, request, settings);
}

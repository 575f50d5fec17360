import { type CliRequest, type Command, type CommandView, type Failure, type Issue, UsageError } from '@conrack/core';
import { printable } from '@conrack/core/text';
import { palette } from '../draw/colors.js';
import { drawScreen } from '../draw/draw-screen.js';
import { type Messages, messagesOf } from '../messages.js';
import { buildModel } from '../model/build-model.js';
import { helpLine } from '../model/help-line.js';
import type { HelpModel } from '../model/types.js';
import type { HelpSettings } from '../settings.js';
import { namedCommand, render } from './help-screen.js';

/** Whose help is of use: the picked command's, or after a wrong command name that of the command above it. */
function commandToExplain(request: CliRequest, issues: readonly Issue[], helpCommand: Command): CommandView {
  const { command } = request;
  const hasWrongName = issues.some(({ code }) => code === 'unknown-command' || code === 'ambiguous-command');
  if (!hasWrongName) return command;
  if (command.run === helpCommand.run && command.parent) return command.parent;
  return namedCommand(request);
}

/** The line that says how to get help, or nothing. */
function hintFor(command: CommandView, { app, terminal }: CliRequest, messages: Messages): string {
  const line = helpLine(command, app);
  if (!line) return '';
  const shown = printable(line);
  return `${printable(messages.hint(line)).replace(shown, () => palette(terminal.stderrColor).literal(shown))}\n`;
}

/** A model cut down to its usage lines, and perhaps its lists of commands. */
function briefModel(model: HelpModel, listsCommands: boolean): HelpModel {
  return {
    ...model,
    heading: undefined,
    copyright: undefined,
    license: undefined,
    description: undefined,
    deprecation: undefined,
    before: undefined,
    sections: listsCommands ? model.sections.filter(({ kind }) => kind === 'commands') : [],
    examples: [],
    after: undefined,
  };
}

/**
 * A usage error's text, followed by what `onError` asks for. A missing command always gets the list of commands.
 * Undefined for any other kind of error.
 */
export async function explainUsageError(
  { error, text }: Failure,
  request: CliRequest,
  helpCommand: Command,
  settings: HelpSettings,
): Promise<string | undefined> {
  if (!(error instanceof UsageError)) return undefined;
  const { issues } = error;
  const { onError = 'hint' } = settings;
  const messages = messagesOf(settings);
  const command = commandToExplain(request, issues, helpCommand);
  const hint = hintFor(command, request, messages);
  const lacksCommand = issues.some(({ code }) => code === 'missing-command');
  if (onError === 'hint' && !lacksCommand) return text + hint;

  const { columns, stderr: links, stderrColor } = request.terminal;
  const model = { ...(await buildModel(command, { columns, color: stderrColor, links }, settings, true)), issues };
  if (onError === 'full') {
    const screen = await render(model, settings);
    // A custom screen may list the problems in its own way. If it does not, they must not be lost.
    const listsIssues = issues.every(({ message }) => screen.includes(printable(message)));
    return listsIssues ? screen : `${text}\n${screen}`;
  }
  const usage = await drawScreen(briefModel(model, lacksCommand), messages);
  return hint ? `${text}\n${usage}\n${hint}` : `${text}\n${usage}`;
}

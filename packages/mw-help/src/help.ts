import type { CliRequest, Command, CommandView, Middleware, OptionSpec } from '@conrack/core';
import { helpCommand, needsHelpCommand } from './help-command.js';
import type { HelpModel } from './model/types.js';
import { checkSettings, type HelpSettings } from './settings.js';

/** Whether the line has the help flag. With no parser, only the first argument counts. */
function hasFlag({ command, args, inputs, services }: CliRequest, flag: OptionSpec): boolean {
  if (!services.syntax) return !command.raw && (args[0] === '--help' || args[0] === '-h');
  const id = command.declared.find(({ spec }) => spec === flag)?.id ?? '';
  return inputs.some(({ kind, values }) => kind === 'args' && values[id] === true);
}

/** Answers `--help` and `help [command...]`, and follows a usage error with how to get help. */
export function help(settings: HelpSettings = {}): Middleware {
  const { helpOption = 'Print help' } = settings.messages ?? {};
  const flag: OptionSpec = { type: 'boolean', role: 'help', description: helpOption };
  const command = helpCommand(settings);

  async function answerFlag(request: CliRequest): Promise<string> {
    const { screenForFlag } = await import('./screens/screens.js');
    return screenForFlag(request, settings);
  }

  return {
    name: 'help',
    after: ['commands?', 'options:scan?'],
    before: 'options?',
    options: { help: flag },
    commands: (others): Record<string, Command> => (needsHelpCommand(others) ? { help: command } : {}),
    run: (request, next) => (hasFlag(request, flag) ? answerFlag(request) : next()),
    services: {
      async renderError(failure, request) {
        const { explainUsageError } = await import('./screens/screens.js');
        return explainUsageError(failure, request, command, settings);
      },
      check: () => checkSettings(settings),
    },
  };
}

/** What help would show of a command, for a manual or a screen of your own. No middleware runs. */
export async function helpModel(command: CommandView, settings: HelpSettings = {}): Promise<HelpModel> {
  const { buildModel } = await import('./screens/screens.js');
  return buildModel(command, { columns: 80, color: false }, settings);
}

import {
  type CliRequest,
  type Command,
  type CommandView,
  type Middleware,
  type OptionDeclaration,
  readOption,
} from '@conrack/core';
import { helpCommand, needsHelpCommand } from './help-command.js';
import type { HelpModel } from './model/types.js';
import { type HelpSettings, settingMistakes } from './settings.js';

/** Whether the line names a help topic, and has no mistake to report. */
const isForTopic = ({ command, issues }: CliRequest): boolean => !!command.topic && !issues.length;

/** Answers `--help`, `help [command...]` and help topics, and follows a usage error with how to get help. */
export function help(settings: HelpSettings = {}): Middleware {
  const { helpOption = 'Print help' } = settings.messages ?? {};
  const { long, short } = settings;
  const flag: OptionDeclaration = {
    type: 'boolean',
    role: 'help',
    description: helpOption,
    long,
    short: short || undefined,
    autoShort: short === undefined,
  };
  const command = helpCommand(settings);

  return {
    name: 'help',
    passive: true,
    after: ['commands?', 'options:scan?'],
    before: 'options?',
    options: long === false && short === false ? {} : { help: flag },
    commands: (others): Record<string, Command> => (needsHelpCommand(others) ? { help: command } : {}),
    async run(request, next) {
      const hasFlag = await readOption(request, flag);
      if (!hasFlag && !isForTopic(request)) return await next();
      const { screenForFlag, screenForTopic } = await import('./screens/screens.js');
      return hasFlag ? screenForFlag(request, settings) : screenForTopic(request, settings);
    },
    services: {
      async renderError(failure, request) {
        const { explainUsageError } = await import('./screens/screens.js');
        return explainUsageError(failure, request, command, settings);
      },
      check: (_command, thorough) => settingMistakes(settings, thorough),
    },
  };
}

/** Gives the content of a command's help as data, for a manual or a screen of your own. No middleware runs. */
export async function helpModel(command: CommandView, settings: HelpSettings = {}): Promise<HelpModel> {
  const { buildModel } = await import('./screens/screens.js');
  return buildModel(command, { columns: 80, color: false }, settings);
}

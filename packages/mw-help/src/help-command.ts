import type { Candidate, Command, CommandView, CompleteContext } from '@conrack/core';
import type { HelpSettings } from './settings.js';

/** For Tab: the subcommands of what `help` has been given so far. */
async function completeCommandName({ app, options, word }: CompleteContext): Promise<Candidate[]> {
  const words = (options.command ?? []) as readonly string[];
  const { router } = app.services;
  // In `config:s`, the names before the last separator lead on as whole words do.
  const separator = router?.separator;
  const group = separator && word.includes(separator) ? word.slice(0, word.lastIndexOf(separator)) : '';
  const joined = group ? await router?.find(app, [...words, group]).catch(() => undefined) : undefined;
  const view = joined ?? (await router?.find(app, words).catch(() => undefined));
  const prefix = joined ? group + separator : '';
  return (Object.entries(view?.commands ?? {}) as [string, Command][])
    .filter(([, { hidden, deprecated }]) => !hidden && !deprecated)
    .map(([name, { description }]) => ({ value: prefix + name, description }));
}

/** The `help [command...]` command. */
export function helpCommand(settings: HelpSettings): Command {
  const { helpCommand: description = 'Print the help of a command', helpOperand = 'The command to explain' } =
    settings.messages ?? {};
  return {
    description,
    bare: true,
    order: Number.MAX_SAFE_INTEGER,
    options: {
      command: { positional: true, multiple: true, description: helpOperand, complete: completeCommandName },
    },
    async run(request) {
      const words = (request.options.command ?? request.args) as readonly string[];
      const { screenForWords } = await import('./screens/screens.js');
      return screenForWords(words, request, settings);
    },
  };
}

/** `help` is added only beside other commands, and only if none of them has that name or alias. */
export function needsHelpCommand(others: CommandView['commands']): boolean {
  const commands = Object.values(others) as (Command | undefined)[];
  const isTaken = others.help || commands.some((command) => command?.aliases?.includes('help'));
  return commands.length > 0 && !isTaken;
}

import type { CommandView } from '@conrack/core';
import { wordsOf } from './command-words.js';
import { flagOf, shownOptions } from './options/shown-options.js';

/** What to type for this command's help, if anything gives that. */
export function helpLine(command: CommandView, app: CommandView): string | undefined {
  const option = shownOptions(command).find(({ spec }) => spec.role === 'help');
  const flag = option && flagOf(option);
  if (flag) return [app.name, ...wordsOf(command), flag].join(' ');
  return app.commands.help ? [app.name, 'help', ...wordsOf(command)].join(' ') : undefined;
}

import { type Command, type CommandView, ContractError, type Issue } from '@conrack/core';
import { nearest, quote } from '@conrack/core/text';
import { messagesOf } from '../messages.js';
import { settingsOf } from '../settings.js';
import type { Reached } from './command-words.js';
import type { Operand } from './first-operand.js';
import { aliasClashes, hasSubcommands } from './match-command.js';

const visibleCommands = ({ commands }: CommandView): [string, Command][] =>
  (Object.entries(commands) as [string, Command][]).filter(([, each]) => !each?.hidden);

function nearestName(command: CommandView, part: string): string | undefined {
  const spellings = visibleCommands(command).flatMap(([name, each]) => [name, ...(each?.aliases ?? [])]);
  return nearest(part, spellings);
}

/** The word that a mistyped one most likely stands for. Its parts before and after the mistyped name are kept. */
export function nearestWord(word: string, { command, unmatched }: Reached): string | undefined {
  const part = unmatched?.part ?? word;
  const start = word.slice(0, word.length - part.length);
  const whole = nearestName(command, part);
  const { separator } = settingsOf(command);
  if (whole || !separator || !part.includes(separator)) return whole && start + whole;
  const at = part.indexOf(separator);
  const group = nearestName(command, part.slice(0, at));
  // A name that was typed right has no subcommands, so it is the rest that is wrong.
  return group && start + group + (group === part.slice(0, at) ? '' : part.slice(at));
}

/** The problem with stopping at this command, if it only has subcommands. */
export function missingCommand(command: CommandView): Issue[] {
  if (command.run || !hasSubcommands(command)) return [];
  const names = visibleCommands(command).map(([name]) => name);
  return [{ code: 'missing-command', message: messagesOf(settingsOf(command)).missingCommand({ names }) }];
}

/** The problem with a word that could mean several subcommands, or none. */
export function unmatchedWord(value: string, reached: Reached): Issue {
  const { command, unmatched } = reached;
  const messages = messagesOf(settingsOf(command));
  const word = quote(value);
  if (!unmatched?.names.length) {
    const near = nearestWord(value, reached);
    const message = messages.unknownCommand({ word, suggestion: near && quote(near) });
    return { code: 'unknown-command', value, message };
  }
  const [clash] = aliasClashes(command.commands, unmatched.part);
  if (clash) throw new ContractError(clash);
  return { code: 'ambiguous-command', value, message: messages.ambiguousCommand({ word, matches: unmatched.names }) };
}

/** Whether a command knows the flag in this word. */
function knows(command: CommandView, word: string): boolean {
  let isKnown = true;
  command.services.syntax?.read(command, [word], ({ kind }) => {
    if (kind === 'unknown-option' || kind === 'operand') isKnown = false;
  });
  return isKnown;
}

/** Problems for the unknown flags that stand before the word of `command`, which declares them. */
export function earlyOptions(
  command: CommandView,
  args: readonly string[],
  flags: Operand['unknownFlags'],
): { readonly issues: Issue[]; readonly stillUnknown: Operand['unknownFlags'] } {
  const messages = messagesOf(settingsOf(command));
  const issues: Issue[] = [];
  const stillUnknown: Operand['unknownFlags'] = [];
  for (const { index, flag } of flags) {
    if (knows(command, args[index] as string)) {
      const message = messages.earlyOption({ flag: quote(flag), command: quote(command.name) });
      issues.push({ code: 'unknown-option', message, option: flag, position: index });
    } else stillUnknown.push({ index, flag });
  }
  return { issues, stillUnknown };
}

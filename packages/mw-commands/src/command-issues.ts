import { type Command, type CommandView, ContractError, type Issue } from '@conrack/core';
import { nearest, quote } from '@conrack/core/text';
import { aliasClashes } from './alias-clashes.js';
import type { Operand } from './first-operand.js';
import { hasSubcommands } from './match-command.js';
import { type CommandMessages, english } from './messages.js';
import type { CommandsSettings } from './settings.js';

const messagesOf = ({ messages }: CommandsSettings): CommandMessages => ({ ...english, ...messages });

const visibleCommands = ({ commands }: CommandView): [string, Command][] =>
  (Object.entries(commands) as [string, Command][]).filter(([, each]) => !each?.hidden);

/** The name or alias that a mistyped word most likely stands for. */
export function nearestCommand(command: CommandView, word: string): string | undefined {
  const spellings = visibleCommands(command).flatMap(([name, each]) => [name, ...(each?.aliases ?? [])]);
  return nearest(word, spellings);
}

/** The problem with stopping at this command, if it only has subcommands. */
export function missingCommand(command: CommandView, settings: CommandsSettings): Issue[] {
  if (command.run || !hasSubcommands(command)) return [];
  const facts = { names: visibleCommands(command).map(([name]) => name) };
  const message = settings.messages?.missingCommand?.(facts) ?? english.missingCommand(facts);
  return [{ code: 'missing-command', message }];
}

/** The problem with a word that could mean several subcommands, or none. */
export function unmatchedWord(
  command: CommandView,
  value: string,
  names: readonly string[],
  settings: CommandsSettings,
): Issue {
  const messages = messagesOf(settings);
  const word = quote(value);
  if (!names.length) {
    const near = nearestCommand(command, value);
    const message = messages.unknownCommand({ word, suggestion: near && quote(near) });
    return { code: 'unknown-command', value, message };
  }
  const [clash] = aliasClashes(command.commands, value);
  if (clash) throw new ContractError(clash);
  return { code: 'ambiguous-command', value, message: messages.ambiguousCommand({ word, matches: names }) };
}

/** Problems for the flags that stand before the word of the command that declares them. */
export function earlyOptions(
  command: CommandView,
  before: readonly string[],
  unknownFlags: Operand['unknownFlags'],
  settings: CommandsSettings,
): Issue[] {
  const stillUnknown = new Set<number>();
  command.services.syntax?.read(command, before, ({ kind, index }) => {
    if (kind === 'unknown-option') stillUnknown.add(index);
  });
  return unknownFlags
    .filter(({ index }) => !stillUnknown.has(index))
    .map(({ index: position, flag }) => {
      const message = messagesOf(settings).earlyOption({ flag: quote(flag), command: quote(command.name) });
      return { code: 'unknown-option', message, option: flag, position };
    });
}

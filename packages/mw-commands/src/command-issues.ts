import type { Command, CommandView, Issue } from '@conrack/core';
import type { CommandsSettings } from './settings.js';

const MAX_NAMES = 10;

/** A list of names, cut short. */
export const some = (names: readonly string[]): string =>
  names.slice(0, MAX_NAMES).join(', ') + (names.length > MAX_NAMES ? ` and ${names.length - MAX_NAMES} more` : '');

export const visible = ({ commands }: CommandView): [string, Command][] =>
  (Object.entries(commands) as [string, Command][]).filter(([, each]) => !each?.hidden);

/** The problem with stopping at a command that only has subcommands. Every `--help` there has it, so it is not lazy. */
export function missingCommand(command: CommandView, { messages }: CommandsSettings): Issue[] {
  if (command.run || !Object.keys(command.commands).length) return [];
  const names = visible(command).map(([name]) => name);
  const message =
    messages?.missingCommand?.({ names }) ?? `missing command${names.length ? `; use one of ${some(names)}` : ''}`;
  return [{ code: 'missing-command', message }];
}

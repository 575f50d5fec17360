import type { CommandView, Router } from '@conrack/core';
import type { CommandMessages } from './messages.js';

export interface CommandsSettings {
  /** Accepts a unique prefix of a name or alias. */
  readonly abbreviations?: boolean;
  readonly ignoreCase?: boolean;
  /** The subcommand that runs when none is named, for the command in whose `use` this stands. */
  readonly default?: string;
  /** Joins command words: with `':'`, `config:set` is `config set`. Both are accepted, and help shows the first. */
  readonly separator?: string;
  /** Replaces the wording of errors and warnings. */
  readonly messages?: Partial<CommandMessages>;
}

/** The settings of each router that `commands()` has made. */
export const settingsByRouter = new WeakMap<Router, CommandsSettings>();

/** The settings for a command's subcommands: those of the nearest `commands()`, which may be in its own `use`. */
export function settingsOf(command: CommandView): CommandsSettings {
  const settings = command.services.router && settingsByRouter.get(command.services.router);
  return settings ?? (command.parent ? settingsOf(command.parent) : {});
}

/** Whether the nearest router stands in this command's own `use`. */
export const hasOwnRouter = ({ services, parent }: CommandView): boolean => services.router !== parent?.services.router;

/** The subcommand that runs when none is named. */
export function defaultOf(command: CommandView): string | undefined {
  return command.default ?? (hasOwnRouter(command) ? settingsOf(command).default : undefined);
}

import type { CommandView, Router } from '@conrack/core';
import type { CommandMessages } from './messages.js';

/** The settings of `commands()`, and of `standard({ commands })`. */
export interface CommandsSettings {
  /** Accepts `st` for `status` if no other name or alias starts so. Off by default. */
  readonly abbreviations?: boolean;
  /** Accepts `STATUS` for `status`. Off by default. */
  readonly ignoreCase?: boolean;
  /**
   * The subcommand to run when none is named. It applies to the app or command that has this middleware in its `use`.
   */
  readonly default?: string;
  /** With `':'`, accepts `config:set` as well as `config set`. Help shows the joined form. */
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

import type { CliRequest, Command, Terminal } from '@conrack/core';
import { english, type OutputMessages } from './messages.js';
import type { OutputSettings } from './settings.js';

/** How the data of one request is to be shown, whatever the format. */
export interface View {
  /** The fields that were asked for, if any. */
  readonly fields: readonly string[];
  readonly returns: Command['returns'];
  readonly terminal: Terminal;
  readonly messages: OutputMessages;
  /** `--fields`, as this app spells it. */
  readonly fieldsFlag: string;
  /** What starts a line on stderr. */
  readonly prefix: string;
  /** Prints exactly this text on stderr. */
  readonly notify: (text: string) => void;
}

export function viewOf(request: CliRequest, settings: OutputSettings, fields: readonly string[]): View {
  const { app, command, terminal, host } = request;
  const option = command.declared.find(({ owner, key }) => owner?.name === 'output' && key === 'fields');
  return {
    fields,
    returns: command.returns,
    terminal,
    messages: { ...english, ...settings.messages },
    fieldsFlag: (option && command.services.syntax?.spell(command, option).label) ?? '--fields',
    prefix: `${app.name}: `,
    notify: host.notify,
  };
}

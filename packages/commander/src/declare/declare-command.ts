import type { Command, Commands } from '@conrack/core';
import type { Command as Commander } from 'commander';
import { helpCommandOf } from '../programs.js';
import type { Handlers } from '../run/handlers.js';
import type { CommanderSettings } from '../settings.js';
import { declareOptions } from './declare-options.js';

/** What all the commands of one program share. */
interface Mount {
  readonly settings: CommanderSettings;
  readonly handlers: Handlers;
}

function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => {
    value ??= make();
    return value;
  };
}

/** The summary comes first, since lists show the first line. */
function describe(command: Commander): Pick<Command, 'description'> {
  const description = [...new Set([command.summary?.(), command.description()])].filter(Boolean).join('\n\n');
  return description ? { description } : {};
}

/** commander's `help [command]`. It is declared so that Tab offers it, and so that the stack adds no other. */
function declareHelpCommand(help: Commander, listed: readonly Commander[], { handlers }: Mount): Command {
  const complete = (): string[] => listed.filter((each) => each !== help).map((each) => each.name());
  return {
    ...describe(help),
    order: Number.MAX_SAFE_INTEGER,
    options: { command: { positional: true, from: ['args'], complete } },
    runLine: handlers.runLine,
  };
}

function declareSubcommands(parent: Commander, path: readonly string[], mount: Mount): Commands {
  const listed = parent.commands.length ? parent.createHelp().visibleCommands(parent) : [];
  const commands = new Map<string, Command>();
  for (const command of new Set([...parent.commands, ...listed])) {
    const name = command.name();
    // commander 11 allows two of one name, and runs the first.
    if (commands.has(name)) continue;
    if (parent.commands.includes(command)) {
      // `*` stands for any word in old programs, and is not one to type.
      const listing = { aliases: command.aliases(), hidden: !listed.includes(command) || name === '*' };
      commands.set(name, Object.assign(declareCommand(command, [...path, name], mount), listing));
    } else commands.set(name, declareHelpCommand(command, listed, mount));
  }
  return Object.fromEntries(commands);
}

/** A commander command as declarations. Its options and subcommands are read when they are first asked for. */
export function declareCommand(command: Commander, path: readonly string[], mount: Mount): Command {
  const { runLine, runValues } = mount.handlers;
  const settings = mount.settings[path.join(' ')] ?? {};
  const options = once(() => declareOptions(command, settings));
  const commands = once(() => declareSubcommands(command, path, mount));
  // An action cannot be read, but commander adds its `help` command only to a group that has none.
  const isGroup = settings.default !== undefined || !!helpCommandOf(command);
  return {
    ...describe(command),
    ...(isGroup ? { default: settings.default } : { run: (request) => runValues(request, path) }),
    runLine,
    returns: settings.returns,
    meta: { ...settings.meta, commander: { path } },
    get options() {
      return options();
    },
    get commands() {
      return commands();
    },
  };
}

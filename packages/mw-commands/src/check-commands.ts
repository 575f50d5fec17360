import { type CommandView, checkSettings } from '@conrack/core';
import { aliasClashes } from './routing/match-command.js';
import { hasOwnRouter, settingsOf } from './settings.js';

const SETTINGS = {
  abbreviations: 'boolean',
  ignoreCase: 'boolean',
  default: 'string',
  separator: 'various',
  messages: 'object',
} as const;

function defaultMistake(command: CommandView): string | undefined {
  const name = command.defaultName;
  if (name === undefined) return undefined;
  const isSetting = command.default === undefined;
  if (!command.commands[name]) {
    const names = Object.keys(command.commands).join(', ');
    return `${isSetting ? 'commands(): ' : ''}the default '${name}' is no command; ${names ? `use ${names}` : 'add it'}`;
  }
  if (isSetting) return undefined;
  if (command.run || command.raw) return "its 'default' would run in its place; remove that, or 'run' and 'raw'";
  const setting = hasOwnRouter(command) ? settingsOf(command).default : undefined;
  return (setting ?? name) === name
    ? undefined
    : `its default is '${name}', and that of commands() '${setting}'; keep one`;
}

/** The mistakes in a command's declaration that concern routing. */
export function checkCommand(command: CommandView, thorough: boolean): string[] {
  // Comparing aliases is work for every command, so it waits for `app.check()` or a word that two claim.
  const problems = thorough ? aliasClashes(command.commands) : [];
  const settings = settingsOf(command);
  if (thorough && hasOwnRouter(command)) problems.push(...checkSettings('commands()', settings, SETTINGS));
  const { separator } = settings;
  if (separator !== undefined && (typeof separator !== 'string' || !/^\S+$/.test(separator))) {
    problems.push("commands(): make the separator text with no space, such as ':'");
  }
  if (!['undefined', 'boolean', 'string'].includes(typeof command.deprecated)) {
    problems.push("make 'deprecated' true, or a text of advice");
  }
  const mistake = defaultMistake(command);
  return mistake ? [...problems, mistake] : problems;
}

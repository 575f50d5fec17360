import type { CommandView, DeclaredOption } from '@conrack/core';
import type { LinkSettings } from '../settings.js';

/** Whether the settings may list this option for a link to set. */
export function isLinkable({ owner, answers, from }: DeclaredOption): boolean {
  if (answers) return false;
  // A middleware that limits the sources of a flag, as with `--config` and `--save-args`, keeps it from links too.
  return !from || (!owner && from.includes('args'));
}

function isWellFormed({ scheme, commands }: LinkSettings): boolean {
  return /^[a-z][a-z\d+.-]*$/i.test(scheme ?? '') && !!commands && Object.values(commands).every(Array.isArray);
}

/** Each command on the way to a listed one checks the next word of its name, and the listed one checks its keys. */
function checkListedCommand(name: string, keys: readonly string[], command: CommandView): string[] {
  const { path, commands, declared } = command;
  const words = name.split(' ').filter(Boolean);
  if (path.some((word, index) => word !== words[index])) return [];
  const nextWord = words[path.length];
  if (nextWord) return commands[nextWord] ? [] : [`link lists '${name}', which is no command`];
  return keys
    .filter((key) => !declared.some((option) => option.id === key && isLinkable(option)))
    .map((key) => `link lists '${key}', which is no option that a link can set`);
}

/** The mistakes in the `link` setting, as far as this command shows them. */
export function checkLinkSettings(link: LinkSettings, command: CommandView, thorough: boolean): string[] {
  const isRoot = command.path.length === 0;
  if (isRoot && !isWellFormed(link)) return ["write link as { scheme: 'tool', commands: { name: [keys] } }"];
  if (!thorough) return [];
  return Object.entries(link.commands).flatMap(([name, keys]) => checkListedCommand(name, keys, command));
}

import type { Command, CommandView, DeclaredOption } from '@conrack/core';
import type { FoundFile } from '../find-files.js';

type Finder<Thing> = (key: string) => readonly Thing[];

/** Levels camelCase, kebab-case, snake_case and letter case. */
export const normalizeName = (name: string): string => name.replace(/[-_ ]/g, '').toLowerCase();

/** Finds things by a key as written, or else however it is spelled. Of two with one name, the earlier comes first. */
function finder<Thing>(things: readonly Thing[], namesOf: (thing: Thing) => readonly string[]): Finder<Thing> {
  const byName = new Map<string, Thing[]>();
  const byNormalizedName = new Map<string, Thing[]>();
  for (const thing of things) {
    for (const name of namesOf(thing)) {
      const normalized = normalizeName(name);
      byName.set(name, [...(byName.get(name) ?? []), thing]);
      byNormalizedName.set(normalized, [...(byNormalizedName.get(normalized) ?? []), thing]);
    }
  }
  return (key) => byName.get(key) ?? byNormalizedName.get(normalizeName(key)) ?? [];
}

/** The keys that can set an option. */
export function namesOfOption({ key, owner, spec }: DeclaredOption): string[] {
  const longAliases = (spec.aliases ?? []).filter((alias) => alias.length > 1);
  const names = [key, spec.long || key, ...longAliases];
  return owner ? [...names, `${owner.name}:${key}`] : names;
}

/** Finds the options that a key could mean in a command's section, nearest first. */
export const optionFinder = ({ declared }: CommandView): Finder<DeclaredOption> => finder(declared, namesOfOption);

/** Finds the name of the subcommand whose section a key opens. */
export function commandFinder({ commands }: CommandView): (key: string) => string | undefined {
  let find: Finder<string> | undefined;
  return (key) => {
    if (commands[key]) return key;
    // An app may have thousands of commands, so they are indexed only once a key is not an exact name.
    find ??= finder(Object.keys(commands), (name) => [name, ...((commands[name] as Command)?.aliases ?? [])]);
    return find(key)[0];
  };
}

/** Whether any config file may set this option. */
export const isSettable = ({ from }: DeclaredOption): boolean => from?.includes('config') ?? true;

/** Whether this is the option behind `--profile`. */
export const isProfileOption = ({ key, owner }: DeclaredOption): boolean =>
  key === 'profile' && owner?.name === 'config';

/** Two middleware of one name share an id, and so a value. It is a secret if either says so. */
export function isSecret({ declared }: CommandView, { id }: DeclaredOption): boolean {
  return declared.some((other) => other.id === id && other.spec.secret);
}

/** Whether the setting `project` or `dotenv` lists an option. */
export function isListed(keys: readonly string[] | 'all', { path }: CommandView, option: DeclaredOption): boolean {
  const { key, id, inheritedFrom } = option;
  const names = [key, [...path, id].join('.'), [...(inheritedFrom?.path ?? path), id].join('.')];
  return keys === 'all' || names.some((name) => keys.includes(name));
}

/** Why this file may not set this option, if it may not. A project's file is trusted less than the user's. */
export function reasonToRefuse(
  { project }: FoundFile,
  command: CommandView,
  option: DeclaredOption,
): 'source' | 'secret' | 'project' | undefined {
  if (!isSettable(option)) return 'source';
  if (!project) return undefined;
  if (isSecret(command, option)) return 'secret';
  return isListed(project, command, option) ? undefined : 'project';
}

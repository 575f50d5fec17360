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

/** Why this file may not set this option, if it may not. A project's file is trusted less than the user's. */
export function reasonToRefuse(
  { project }: FoundFile,
  { path, declared }: CommandView,
  option: DeclaredOption,
): 'source' | 'secret' | 'project' | undefined {
  const { key, id, inheritedFrom } = option;
  if (!isSettable(option)) return 'source';
  if (!project) return undefined;
  // Two middleware of one name share an id, and so a value.
  if (declared.some((other) => other.id === id && other.spec.secret)) return 'secret';
  const names = [key, [...path, id].join('.'), [...(inheritedFrom?.path ?? path), id].join('.')];
  const isListed = project === 'all' || names.some((name) => project.includes(name));
  return isListed ? undefined : 'project';
}

// Where a setting stands in a file, which may spell its key and its sections in any of several ways.
import type { CommandView } from '@conrack/core';
import { valuesAt } from '../edit/document.js';
import { WriteError } from '../edit/write-error.js';
import { commandFinder, optionFinder } from '../layers/match-keys.js';
import { entriesIn, holdsProfiles, isSection } from '../layers/profiles.js';
import type { Mapping, Tree } from '../read/tree.js';
import type { Setting } from './keys.js';

/** A section on the way to a command. */
interface Section {
  readonly path: readonly string[];
  readonly tree: Tree;
  /** How many of the command's names it stands for. */
  readonly depth: number;
}

/** The commands from the root to this one. */
const lineageOf = (command: CommandView): CommandView[] => [
  ...(command.parent ? lineageOf(command.parent) : []),
  command,
];

/** A section, and those inside it that lead on to the command, in the order of the file. */
function sectionsFrom(section: Section, command: CommandView): Section[] {
  const { path, tree, depth } = section;
  const lineage = lineageOf(command).slice(depth, -1);
  const separator = command.services.router?.separator;
  const leadsOn = (names: readonly string[]): boolean =>
    names.every((name, step) => lineage[step] && commandFinder(lineage[step])(name) === command.path[depth + step]);
  const inner = entriesIn(tree).flatMap(({ key, value }) => {
    const names = [[key], separator ? key.split(separator) : [key]].find(leadsOn);
    if (!names || !isSection(value)) return [];
    return sectionsFrom({ path: [...path, key], tree: value, depth: depth + names.length }, command);
  });
  return [section, ...inner];
}

const sectionsOf = (file: Mapping, base: readonly string[], command: CommandView): Section[] =>
  valuesAt(file, base).flatMap((tree) => sectionsFrom({ path: base, tree, depth: 0 }, command));

/** The keys that lead to a profile in a config file. None for no profile. */
export function profilePath(file: Mapping, profile: string | undefined): string[] {
  return profile ? [file.entries.findLast(holdsProfiles)?.key ?? 'profiles', profile] : [];
}

/** The path of each key under `base` that sets the option in its command's own section. The last one is in effect. */
export function placesOf(file: Mapping, base: readonly string[], { command, option }: Setting): string[][] {
  const [findOptions, findCommand] = [optionFinder(command), commandFinder(command)];
  const own = sectionsOf(file, base, command).filter(({ depth }) => depth === command.path.length);
  return own.flatMap(({ path, tree }) =>
    entriesIn(tree).flatMap(({ key, value }) => {
      const opensSection = value.kind === 'mapping' && findCommand(key) !== undefined;
      return findOptions(key)[0] === option && !opensSection ? [[...path, key]] : [];
    }),
  );
}

/** Where to write an option: in its place, or else in the deepest section that there is for it. */
export function placeFor(file: Mapping, base: readonly string[], setting: Setting): string[] {
  const existing = placesOf(file, base, setting).at(-1);
  if (existing) return existing;
  const { command, option } = setting;
  const sections = sectionsOf(file, base, command).sort((one, other) => one.depth - other.depth);
  const { path = base, depth = 0 } = sections.at(-1) ?? {};
  const place = [...path, ...command.path.slice(depth), option.id];
  // That is the section of a subcommand with the option's name.
  if (valuesAt(file, place).length) throw new WriteError('key-taken');
  return place;
}

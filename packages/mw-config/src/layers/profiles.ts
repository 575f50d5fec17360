import { UsageError } from '@conrack/core';
import { printable, quote } from '@conrack/core/text';
import type { NamedProfile } from '../flags.js';
import type { Messages } from '../messages.js';
import type { ConfigFile } from '../read/read-files.js';
import { type Entry, isNull, type Mapping, type Tree } from '../read/tree.js';
import { normalizeName } from './match-keys.js';

/** Whether a value can hold keys. A heading with nothing under it is null in YAML. */
export const isSection = (value: Tree): boolean => value.kind === 'mapping' || isNull(value);

/** The keys that a value holds. */
export const entriesIn = (value: Tree): readonly Entry[] => (value.kind === 'mapping' ? value.entries : []);

/** Whether a top-level entry holds the profiles. */
export const holdsProfiles = ({ key, value }: Entry): boolean => normalizeName(key) === 'profiles' && isSection(value);

/** Whether a top-level entry names the usual profile. One with keys may be the section of a command called `profile`. */
export const namesProfile = ({ key, value }: Entry): boolean =>
  normalizeName(key) === 'profile' && value.kind !== 'mapping';

function profilesIn({ tree }: ConfigFile): Entry[] {
  const entries = tree.entries.filter(holdsProfiles).flatMap(({ value }) => entriesIn(value));
  return entries.filter(({ value }) => isSection(value));
}

/** The names of the profiles that these files have. */
export const namesOfProfiles = (files: readonly ConfigFile[]): string[] => [
  ...new Set(files.flatMap(profilesIn).map(({ key }) => key)),
];

/** Throws unless one of the files has this profile. */
export function checkProfile(
  { name, origin }: NamedProfile,
  files: readonly ConfigFile[],
  messages: Messages,
  hint?: string,
): void {
  const known = namesOfProfiles(files);
  if (!name || known.includes(name)) return;
  const facts = { name: quote(name), origin: printable(origin), known: known.slice(0, 20).map((each) => quote(each)) };
  throw new UsageError({ code: 'invalid-value', option: 'profile', message: messages.unknownProfile(facts) }, { hint });
}

const mappingOf = (entries: readonly Entry[]): Mapping => ({ kind: 'mapping', entries });

/** A file as its parts, strongest first: the profile, and the rest. The rest's secrets are not the profile's to use. */
export function partsOf(file: ConfigFile, profile: string | undefined): ConfigFile[] {
  const rest = mappingOf(file.tree.entries.filter((entry) => !holdsProfiles(entry) && !namesProfile(entry)));
  if (!profile) return [{ ...file, tree: rest }];
  const own = profilesIn(file).flatMap(({ key, value }) => (key === profile ? entriesIn(value) : []));
  return [
    { ...file, tree: mappingOf(own) },
    { ...file, tree: rest, secrets: 'none' },
  ];
}

/** The keys that lead to a profile's secrets in `credentials.json`. */
export const secretsPath = (profile: string | undefined): string[] => (profile ? ['profiles', profile] : ['secrets']);

/** The part of `credentials.json` that belongs to a profile. */
export function secretsOf(file: ConfigFile, profile: string | undefined): ConfigFile {
  let { entries } = file.tree;
  for (const name of secretsPath(profile)) {
    entries = entries.flatMap(({ key, value }) => (key === name ? entriesIn(value) : []));
  }
  return { ...file, tree: mappingOf(entries), secrets: 'only' };
}

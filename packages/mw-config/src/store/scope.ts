// Which files and which profile a change goes to.
import { lstatSync } from 'node:fs';
import path from 'node:path';
import { type CliRequest, UsageError } from '@conrack/core';
import { CREDENTIALS, type Found, findFiles, ownPaths } from '../find-files.js';
import { chosenFile, givenProfile, type Setup } from '../flags.js';
import { isProfileOption } from '../layers/match-keys.js';
import { checkProfile, namesOfProfiles } from '../layers/profiles.js';
import { readSources } from '../layers/sources.js';
import { messagesOf } from '../messages.js';
import { readFiles } from '../read/read-files.js';

/** The files that are the user's to change. They need not exist. */
export interface OwnFiles {
  readonly config: string;
  readonly credentials: string;
}

/** Whether there is a file, or a link to one that may yet be made. */
function isThere(file: string): boolean {
  try {
    return !lstatSync(file).isDirectory();
  } catch {
    return false;
  }
}

const findAll = (request: CliRequest, { flags, settings }: Setup): Promise<Found> =>
  findFiles(request, chosenFile(request, flags), settings);

/** The file that a run reads, or else the one that it would read once that is made. */
export async function ownFiles(request: CliRequest, setup: Setup): Promise<OwnFiles> {
  const paths = ownPaths(request, chosenFile(request, setup.flags), path);
  const { files } = await findAll(request, setup);
  const config = files.find(({ project }) => !project)?.path ?? paths.find(isThere) ?? paths[0];
  if (!config) throw new UsageError({ code: 'bad-file', message: messagesOf(setup.settings).noFile() });
  return { config, credentials: path.join(path.dirname(config), CREDENTIALS) };
}

/** The config files and `.env`. Secrets have no say in the profile, and a named file may be about to be made. */
async function findExisting(request: CliRequest, setup: Setup): Promise<Found> {
  const { files, dotenv } = await findAll(request, setup);
  return { files: files.filter((file) => isThere(file.path)), dotenv };
}

/** The name of the request's profile, if it has one. Throws if that is unknown. */
export async function currentProfile(request: CliRequest, setup: Setup): Promise<string | undefined> {
  if (!setup.settings.profiles) return undefined;
  const { profile } = await readSources(request, await findExisting(request, setup), setup, () => {});
  return profile?.name;
}

/** The names of the profiles in the request's files. */
export async function allProfiles(request: CliRequest, setup: Setup): Promise<string[]> {
  const { files } = await findExisting(request, setup);
  return namesOfProfiles(await readFiles(request, files, messagesOf(setup.settings), () => {}));
}

/** The profile that a value is saved in. One that is typed may be new. */
export async function profileToSet(request: CliRequest, setup: Setup): Promise<string | undefined> {
  const given = givenProfile(request, setup.flags);
  return given?.kind === 'args' ? given.name : currentProfile(request, setup);
}

/** Throws unless this profile can be made the usual one. */
export async function checkUsualProfile(request: CliRequest, setup: Setup, name: string): Promise<void> {
  const messages = messagesOf(setup.settings);
  // A profile that only a project has would be unknown in every other folder.
  const own = (await findExisting(request, setup)).files.filter(({ project }) => !project);
  checkProfile({ name, kind: 'args', origin: 'profile' }, await readFiles(request, own, messages, () => {}), messages);
}

/** Reads the key `profiles.test.url` as `url` in a request with `--profile test`. The key is empty for a whole profile. */
export function underProfile(request: CliRequest, key: string): { request: CliRequest; key: string } {
  const option = request.command.declared.find(isProfileOption);
  const [prefix, name] = /^profiles\.([^.]+)(?:\.(?=.)|$)/.exec(key) ?? [];
  if (!option || !prefix || !name) return { request, key };
  const typed = { kind: 'args', origin: `profiles.${name}`, values: { [option.id]: name } };
  return { request: { ...request, inputs: [typed, ...request.inputs] }, key: key.slice(prefix.length) };
}

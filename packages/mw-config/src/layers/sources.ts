import { type CliRequest, type CommandView, type DeclaredOption, UsageError } from '@conrack/core';
import type { Found } from '../find-files.js';
import { givenProfile, type NamedProfile, type Setup } from '../flags.js';
import { messagesOf } from '../messages.js';
import { type ConfigFile, readFiles } from '../read/read-files.js';
import { isNull } from '../read/tree.js';
import { entryMessage, placeOf, type Warn } from '../warnings.js';
import { type FileLayer, fileLayer } from './file-layer.js';
import { isProfileOption, reasonToRefuse } from './match-keys.js';
import { checkProfile, namesProfile, partsOf, secretsOf } from './profiles.js';

/** All that a request's files hold. */
export interface Sources {
  readonly profile: NamedProfile | undefined;
  /** Their layers for a command, strongest first. */
  readonly layersOf: (command: CommandView) => FileLayer[];
}

/** The profile that the key `profile` names, in the strongest file that may name one. */
function usualProfile(
  files: readonly ConfigFile[],
  command: CommandView,
  option: DeclaredOption,
  { settings }: Setup,
  warn: Warn,
): NamedProfile | undefined {
  const messages = messagesOf(settings);
  for (const file of files) {
    const entry = file.tree.entries.findLast(namesProfile);
    if (!entry || isNull(entry.value)) continue;
    const reason = reasonToRefuse(file, command, option);
    if (reason) warn([() => entryMessage(file.path, entry, ({ key }) => messages.refusedKey({ key, reason }))]);
    else if (entry.value.kind !== 'scalar')
      throw new UsageError(entryMessage(file.path, entry, messages.misplacedProfile));
    else return { name: entry.value.text, kind: 'config', origin: placeOf(file.path, entry) };
  }
  return undefined;
}

/** Gives `options.profile` its value, wherever the name came from. */
function profileLayers({ name, kind, origin }: NamedProfile, { declared }: CommandView): FileLayer[] {
  return declared.filter(isProfileOption).map(({ id }) => ({
    input: { kind, origin, values: { [id]: name }, separate: true },
    issues: [],
    warnings: [],
    subcommands: [],
  }));
}

async function readCredentials(request: CliRequest, path: string, { settings }: Setup): Promise<ConfigFile[]> {
  try {
    return await readFiles(request, [{ path, ignored: [], project: undefined }], messagesOf(settings), () => {});
  } catch (error) {
    // An app that has asked for neither may keep a file of that name, in a format of its own.
    if (settings.command || settings.profiles) throw error;
    return [];
  }
}

/** Reads the files, and picks the profile. Throws a `UsageError` for a file that cannot be used, or an unknown profile. */
export async function readSources(request: CliRequest, found: Found, setup: Setup, warn: Warn): Promise<Sources> {
  const { settings, flags } = setup;
  const messages = messagesOf(settings);
  const files = await readFiles(request, found.files, messages, warn);
  const dotenv = found.dotenv
    ? await (await import('./dotenv-layer.js')).readDotenv(request, found.dotenv, settings, warn)
    : undefined;
  const credentials = found.credentials ? await readCredentials(request, found.credentials, setup) : [];

  function pickProfile(option: DeclaredOption): NamedProfile | undefined {
    const { values, places } = dotenv?.(request.command).input ?? {};
    const origin = places?.[option.id]?.origin;
    if (origin) return { name: `${values?.[option.id]}`, kind: 'env', origin };
    return usualProfile(files, request.command, option, setup, warn);
  }

  const option = request.command.declared.find(isProfileOption);
  const profile = option && (givenProfile(request, flags) ?? pickProfile(option));
  const hint = settings.command ? messages.makeProfile({ app: request.app.name }) : undefined;
  if (profile) checkProfile(profile, files, messages, hint);
  const parts = [
    // No project's file sets a secret, so these compete only with the user's own.
    ...credentials.map((file) => secretsOf(file, profile?.name)),
    ...(settings.profiles ? files.flatMap((file) => partsOf(file, profile?.name)) : files),
  ];
  return {
    profile,
    layersOf: (command) => [
      ...(profile ? profileLayers(profile, command) : []),
      ...(dotenv ? [dotenv(command)] : []),
      ...parts.map((file) => fileLayer(file, command, messages)),
    ],
  };
}

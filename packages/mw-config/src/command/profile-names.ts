import { readFile } from 'node:fs/promises';
import type { CompleteContext } from '@conrack/core';
import { type FoundFile, findFiles } from '../find-files.js';
import type { FileChoice } from '../flags.js';
import { namesOfProfiles } from '../layers/profiles.js';
import { messagesOf } from '../messages.js';
import { type ConfigFile, decodeFile, parseFile } from '../read/read-files.js';
import type { ConfigSettings } from '../settings.js';

/** What Tab offers for `--profile`. */
export async function profileNames(context: CompleteContext, settings: ConfigSettings): Promise<string[]> {
  const { options, cwd } = context;
  if (options.noConfig) return [];
  const choice: FileChoice = options.config ? { kind: 'named', name: `${options.config}`, cwd } : { kind: 'default' };
  const messages = messagesOf(settings);
  const read = async (file: FoundFile): Promise<ConfigFile> =>
    parseFile(file, decodeFile(file.path, await readFile(file.path), messages), messages);
  const { files } = await findFiles(context, choice, settings);
  return namesOfProfiles(await Promise.all(files.map(read)));
}

import type { Env } from '@conrack/core';
import { userFolder } from '@conrack/core/files';
import { fs } from '../node-builtins.js';
import { type Dependencies, hasManifest, manifestIn, readPackage } from '../packages/package.js';
import { linkPeers } from '../user-plugins/link-peers.js';
import type { NamedApp, UserPlugins } from '../user-plugins/plugin.js';
import { pluginsInFolder } from '../user-plugins/user-folder.js';
import type { SubcommandMessages } from './messages.js';
import { deleteUnusedTarballs } from './tarballs.js';

const dependenciesIn = (folder: string): Dependencies => readPackage(folder).manifest.dependencies ?? {};

/** The user's folder, which need not exist yet. Throws if the user has no home. */
export function folderToChange(app: NamedApp, env: Env, messages: SubcommandMessages): string {
  const folder = userFolder('config', app.name, env);
  if (!folder) throw new Error(messages.noHome);
  return folder;
}

/** npm prunes what its package.json does not list, so that starts with the plugins put there by other means. */
function createManifest(folder: string, app: NamedApp): void {
  const dependencies = Object.fromEntries(pluginsInFolder(folder, app).map(({ name }) => [name, '*']));
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(manifestIn(folder), `${JSON.stringify({ private: true, dependencies }, null, 2)}\n`);
}

/** Readies the user's folder for npm and tidies it afterwards. Gives the dependencies from before and after. */
export async function changeFolder(
  folder: string,
  { app, core }: UserPlugins,
  runNpm: () => Promise<unknown>,
): Promise<{ before: Dependencies; after: Dependencies }> {
  if (!hasManifest(folder)) createManifest(folder, app);
  const before = dependenciesIn(folder);
  try {
    await runNpm();
    return { before, after: dependenciesIn(folder) };
  } finally {
    deleteUnusedTarballs(folder, dependenciesIn(folder));
    linkPeers(pluginsInFolder(folder, app), app, core);
  }
}

import type { Env } from '@conrack/core';
import { userFolder } from '@conrack/core/files';
import { fs, path } from '../node-builtins.js';
import { isMiddlewareName } from '../packages/names.js';
import { hasManifest, installedIn, manifestIn, packagesIn, readPackage } from '../packages/package.js';
import type { InstalledPlugin, NamedApp } from './plugin.js';
import { isBlank, recoverDependencies } from './recover-dependencies.js';

/** Where a finished change to the user's folder waits while its parts are moved into place. */
export const pendingIn = (folder: string): string => path.join(folder, '.plugins-pending');

/** Whichever holds the plugins: the user's folder, or a change to it that was cut short while it was being moved in. */
export function pluginRootOf(folder: string): string | undefined {
  return [pendingIn(folder), folder].find((root) => fs.existsSync(installedIn(root, '')));
}

/** The root of the plugins in the app's per-user folder, if anything has been installed there. */
export function userFolderInUse(app: NamedApp, env: Env): string | undefined {
  const folder = userFolder('config', app.name, env);
  return folder && pluginRootOf(folder);
}

/** Whether a package is one of conrack's own that is no middleware, such as core. */
export const isFramework = (name: string): boolean => name.startsWith('@conrack/') && !name.startsWith('@conrack/mw-');

function packageNamesIn(root: string, app: NamedApp): string[] {
  if (!hasManifest(root)) return packagesIn(root).filter((name) => isMiddlewareName(name, app.name));
  try {
    return Object.keys(readPackage(root).manifest.dependencies ?? {});
  } catch (error) {
    if (!isBlank(manifestIn(root))) throw error;
    return Object.keys(recoverDependencies(root, app));
  }
}

/**
 * The plugins in the user's folder, sorted by name: the dependencies of its package.json, and so nothing that is only
 * hoisted there. With no package.json, they are the packages that are named like middleware.
 */
export function pluginsInFolder(root: string, app: NamedApp): InstalledPlugin[] {
  return packageNamesIn(root, app)
    .filter((name) => !isFramework(name))
    .sort()
    .map((name) => ({ name, root, scope: 'user' }));
}

import type { Env } from '@conrack/core';
import { userFolder } from '@conrack/core/files';
import { fs, path } from '../node-builtins.js';
import { isMiddlewareName } from '../packages/names.js';
import { packagesIn } from '../packages/node-modules.js';
import { hasManifest, readPackage } from '../packages/package.js';
import type { InstalledPlugin, NamedApp } from './plugin.js';

/** The app's per-user folder, if anything has been installed there. */
export function userFolderInUse(app: NamedApp, env: Env): string | undefined {
  const folder = userFolder('config', app.name, env);
  return folder && fs.existsSync(path.join(folder, 'node_modules')) ? folder : undefined;
}

/** Whether a package is one of conrack's own that is no middleware, such as core. */
const isFramework = (name: string): boolean => name.startsWith('@conrack/') && !name.startsWith('@conrack/mw-');

/**
 * The plugins in the user's folder, sorted by name: the dependencies of its package.json, and so nothing that is only
 * hoisted there. With no package.json, they are the packages that are named like middleware.
 */
export function pluginsInFolder(root: string, app: NamedApp): InstalledPlugin[] {
  const names = hasManifest(root)
    ? Object.keys(readPackage(root).manifest.dependencies ?? {})
    : packagesIn(root).filter((name) => isMiddlewareName(name, app.name));
  return names
    .filter((name) => !isFramework(name))
    .sort()
    .map((name) => ({ name, root, scope: 'user' }));
}

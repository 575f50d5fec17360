import { fs, path } from '../node-builtins.js';
import { isNamedForApp, unscoped } from '../packages/names.js';
import { packagesIn } from '../packages/node-modules.js';
import { hasManifest, installedIn, manifestOrEmpty, type Package } from '../packages/package.js';
import type { InstalledPlugin, NamedApp } from './plugin.js';

/** The folder whose `node_modules` the app was installed in, or linked into by `npm install --global ./app`. */
function installRoot({ dir, manifest }: Package): string | undefined {
  const modulesAt = dir.search(/[\\/](node_modules|\.pnpm)[\\/]/);
  if (modulesAt >= 0) return dir.slice(0, modulesAt + 1);
  // A linked app is started as <prefix>/bin/<program>, and its link is in <prefix>/lib/node_modules.
  const root = path.join(process.argv[1] ?? dir, '../../lib');
  const link = installedIn(root, `${manifest.name}`);
  const isLinkedThere = path.isAbsolute(root) && fs.existsSync(link) && fs.realpathSync.native(link) === dir;
  return isLinkedThere ? root : undefined;
}

/**
 * The packages that were installed globally in `root`, and none if it is a project: npm's global folder has no
 * package.json, and those of pnpm, Yarn and Bun are named `global` and list what was asked for.
 */
function globalPackagesIn(root: string): string[] {
  if (!hasManifest(root)) return packagesIn(root);
  const isNamedGlobal = /[\\/]global([\\/]v?\d+)?[\\/]$/.test(root);
  return isNamedGlobal ? Object.keys(manifestOrEmpty(root).dependencies ?? {}) : [];
}

/** The `<app>-mw-*` packages installed globally beside the app, sorted by name. */
export function globalPlugins(app: NamedApp): InstalledPlugin[] {
  const root = installRoot(app);
  if (!root) return [];
  const appNames = [app.name, unscoped(app.manifest.name ?? app.name)];
  return globalPackagesIn(root)
    .filter((name) => isNamedForApp(name, appNames))
    .sort()
    .map((name) => ({ name, root, scope: 'global' }));
}

import { fs, path } from '../node-builtins.js';
import { findInstalled } from '../packages/find-package.js';
import { CORE, dependenciesOf, installedIn, type Package, readPackage } from '../packages/package.js';
import type { InstalledPlugin } from './plugin.js';

/** Points `link` at `target`, unless a real folder stands there. Another run may be doing the same. */
function updateLink(link: string, target: string): void {
  const present = fs.lstatSync(link, { throwIfNoEntry: false });
  if (present && !present.isSymbolicLink()) return;
  if (present && path.resolve(fs.readlinkSync(link)) === target) return;
  const temporary = path.join(path.dirname(link), `.link-${process.pid}`);
  fs.mkdirSync(path.dirname(link), { recursive: true });
  fs.symlinkSync(target, temporary, 'junction');
  // Windows cannot rename over a junction.
  if (present && process.platform === 'win32') fs.unlinkSync(link);
  fs.renameSync(temporary, link);
}

/** The folder of the app's copy of a package, if the app is that package or depends on it. */
function appCopyOf(name: string, app: Package, core: Package | undefined): string | undefined {
  if (name === CORE) return core?.dir;
  if (name === app.manifest.name) return app.dir;
  return Object.hasOwn(dependenciesOf(app), name) ? findInstalled(name, app.dir) : undefined;
}

/**
 * Lets the plugins in the user's folder import the app's own core, and any other peer that the app is or depends on.
 * The links are checked on every run, since an update can move the app and npm prunes what it did not install.
 */
export function linkPeers(plugins: readonly InstalledPlugin[], app: Package, core: Package | undefined): void {
  const pluginNames = new Set(plugins.map(({ name }) => name));
  for (const { name, root } of plugins) {
    try {
      const { manifest } = readPackage(installedIn(root, name));
      for (const peer of new Set([CORE, ...Object.keys(manifest.peerDependencies ?? {})])) {
        if (pluginNames.has(peer)) continue;
        const dir = appCopyOf(peer, app, core);
        if (dir) updateLink(installedIn(root, peer), fs.realpathSync.native(dir));
      }
    } catch {
      // The folder may be read-only. A plugin that needs the link then fails to load, and is reported.
    }
  }
}

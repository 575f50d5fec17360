import { fs, path, url } from '../node-builtins.js';
import { findInstalled } from '../packages/find-package.js';
import { CORE, dependenciesOf, installedIn, type Package, readPackage } from '../packages/package.js';
import type { InstalledPlugin } from './plugin.js';

/** It makes no folder above: a `plugins add` may just have moved `node_modules` away, and that must not come back. */
function makeScopeFolder(folder: string): void {
  try {
    fs.mkdirSync(folder);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }
}

/** Points `link` at `target`, unless a real folder stands there. Another run may be doing the same. */
function updateLink(link: string, target: string): void {
  const present = fs.lstatSync(link, { throwIfNoEntry: false });
  if (present?.isDirectory()) return;
  if (present?.isSymbolicLink() && path.resolve(fs.readlinkSync(link)) === target) return;
  const temporary = path.join(path.dirname(link), `.link-${process.pid}`);
  if (path.basename(path.dirname(link)).startsWith('@')) makeScopeFolder(path.dirname(link));
  // A run that was killed may have had the same process number.
  fs.rmSync(temporary, { force: true });
  fs.symlinkSync(target, temporary, 'junction');
  // Windows cannot rename over a junction.
  if (present && process.platform === 'win32') fs.unlinkSync(link);
  fs.renameSync(temporary, link);
}

/** The folder of the app's copy of a package, if the app is that package or depends on it. */
function appCopyOf(name: string, app: Package, core: Package | undefined): string | undefined {
  const standIn = app.standIns && path.join(app.standIns, name);
  if (standIn && fs.existsSync(standIn)) return standIn;
  if (name === CORE) return core?.dir;
  if (name === app.manifest.name) return app.dir;
  return Object.hasOwn(dependenciesOf(app), name) ? findInstalled(name, app.dir) : undefined;
}

/** The folders of the app's copies of a plugin's peers, by name. Core counts even if the plugin does not list it. */
export function lentPeers(
  { name, root }: InstalledPlugin,
  plugins: readonly InstalledPlugin[],
  app: Package,
  core: Package | undefined,
): Map<string, string> {
  const { manifest } = readPackage(installedIn(root, name));
  const lent = new Map<string, string>();
  for (const peer of [CORE, ...Object.keys(manifest.peerDependencies ?? {})]) {
    if (plugins.some((plugin) => plugin.name === peer)) continue;
    const dir = appCopyOf(peer, app, core);
    if (dir) lent.set(peer, dir);
  }
  return lent;
}

/**
 * Deno lets a plugin import a file outside `node_modules` only if it has met that file in an `import()`. A build lists
 * its stand-ins that way in one module, which runs none of them.
 */
export async function showStandInsToDeno({ standIns }: Package): Promise<void> {
  if (!process.versions.deno || !standIns) return;
  // Without the list, a plugin that needs it fails to load, and is reported.
  await import(url.pathToFileURL(path.join(standIns, 'index.mjs')).href).catch(() => undefined);
}

/** Makes the package in `dir` the one that plugins in `root` get when they import `peer`. Throws if it cannot. */
export function linkPeer(root: string, peer: string, dir: string): void {
  updateLink(installedIn(root, peer), fs.realpathSync.native(dir));
}

/**
 * Lets the plugins in the user's folder import the app's own core, and any other peer that the app is or depends on.
 * The links are checked on every run, since an update can move the app and npm prunes what it did not install.
 */
export function linkPeers(plugins: readonly InstalledPlugin[], app: Package, core: Package | undefined): void {
  for (const plugin of plugins) {
    try {
      for (const [peer, dir] of lentPeers(plugin, plugins, app, core)) linkPeer(plugin.root, peer, dir);
    } catch {
      // The folder may be read-only. A plugin that needs the link then fails to load, and is reported.
    }
  }
}

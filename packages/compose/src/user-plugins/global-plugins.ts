import { fs, path } from '../node-builtins.js';
import { isNamedForApp, unscoped } from '../packages/names.js';
import { hasManifest, installedIn, manifestOrEmpty, type Package, packagesIn } from '../packages/package.js';
import type { InstalledPlugin, NamedApp } from './plugin.js';

/** The global folder of Yarn, of Bun, or of pnpm up to 10. */
const SHARED_GLOBAL = /[\\/]global([\\/]v?\d+)?$/;
/** From pnpm 11 each global install has a folder of its own, and a link to it that is named by a hash. */
const ISOLATED_GLOBAL = /[\\/](global[\\/]v\d+[\\/][^\\/]+|v\d+[\\/][\da-f]{64})$/;
/** pnpm's store, where a package stands beside its own dependencies whoever installed it. */
const PNPM_STORE = /[\\/]v\d+[\\/]links[\\/]/;

/** The folder whose `node_modules` a path leads through. */
function rootAbove(file: string): string | undefined {
  const modulesAt = file.search(/[\\/](node_modules|\.pnpm)[\\/]/);
  return modulesAt < 0 ? undefined : path.resolve(file.slice(0, modulesAt + 1));
}

/** Whether the app's package in `root` is this very app. A built app runs from a folder inside its package. */
function holdsApp(root: string, { dir, manifest }: Package): boolean {
  const link = installedIn(root, `${manifest.name}`);
  return fs.existsSync(link) && (dir + path.sep).startsWith(fs.realpathSync.native(link) + path.sep);
}

/** The folder whose `node_modules` the app was installed in or linked into. */
function installRoot(app: Package): string | undefined {
  const root = rootAbove(app.dir);
  if (root && !PNPM_STORE.test(root)) return root;

  // The app is behind a link, so only the way it was started shows where that link is.
  const program = process.argv[1] ?? '';
  // pnpm's shim names its global folder in the program's path, or up to pnpm 10 at the start of NODE_PATH.
  const [nodePath = ''] = process.env.NODE_PATH?.split(path.delimiter) ?? [];
  const pnpmRoots = [program, nodePath]
    .flatMap((file) => rootAbove(file) ?? [])
    .filter((each) => SHARED_GLOBAL.test(each) || ISOLATED_GLOBAL.test(each));
  // npm's link is started as <prefix>/bin/<program>.
  const npmRoot = path.join(program, '../../lib');
  return [...pnpmRoots, npmRoot].find((each) => path.isAbsolute(each) && holdsApp(each, app));
}

/** Each of pnpm's isolated installs in a folder. One with no link to it is unfinished, or has been replaced. */
function isolatedInstallsIn(folder: string): string[] {
  const links = fs.readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isSymbolicLink());
  return links.map(({ name }) => path.join(folder, name));
}

function listedIn(root: string): InstalledPlugin[] {
  return Object.keys(manifestOrEmpty(root).dependencies ?? {}).map((name) => ({ name, root, scope: 'global' }));
}

/**
 * The packages that were installed globally with the one in `root`, and none if that is a project. npm's global folder
 * has no package.json, and those of pnpm, Yarn and Bun list what was asked for.
 */
function globalPackagesBeside(root: string): InstalledPlugin[] {
  if (!hasManifest(root)) return packagesIn(root).map((name) => ({ name, root, scope: 'global' }));
  if (ISOLATED_GLOBAL.test(root)) return isolatedInstallsIn(path.dirname(root)).flatMap(listedIn);
  return SHARED_GLOBAL.test(root) ? listedIn(root) : [];
}

/** The `<app>-mw-*` packages installed globally beside the app, sorted by name. */
export function globalPlugins(app: NamedApp): InstalledPlugin[] {
  const root = installRoot(app);
  if (!root) return [];
  const appNames = [app.name, unscoped(app.manifest.name ?? app.name)];
  return globalPackagesBeside(root)
    .filter(({ name }) => isNamedForApp(name, appNames))
    .sort((one, other) => (one.name < other.name ? -1 : 1));
}

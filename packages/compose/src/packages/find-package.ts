import { quote } from '@conrack/core/text';
import { fs, path, url } from '../node-builtins.js';
import { StackConfigError } from '../stack-config-error.js';
import { CORE, configFilesIn, hasManifest, installedIn, type Package, readPackage } from './package.js';

/** The path that a `file:` URL names. Any other text comes back as it is, a URL that names no path included. */
export function pathOf(text: string): string {
  try {
    return text.startsWith('file:') ? url.fileURLToPath(text) : text;
  } catch {
    return text;
  }
}

/** A path, and then each folder above it. */
function* upwardsFrom(start: string): Generator<string> {
  let dir = start;
  yield dir;
  while (dir !== path.dirname(dir)) {
    dir = path.dirname(dir);
    yield dir;
  }
}

/** The folder of a package as an `import` under `from` would find it. `NODE_PATH` plays no part. */
export function findInstalled(name: string, from: string): string | undefined {
  for (const dir of upwardsFrom(from)) {
    const candidate = installedIn(dir, name);
    if (hasManifest(candidate)) return candidate;
  }
  return undefined;
}

/** The package that a file belongs to, wherever a link to that file stands. */
export function findOwner(file: string): Package {
  for (const dir of upwardsFrom(fs.realpathSync.native(file))) {
    if (path.basename(dir) === 'node_modules') break;
    if (!hasManifest(dir)) continue;
    const found = readPackage(dir);
    const { name, conrack, dependencies } = found.manifest;
    // A build folder may have a package.json that only sets `type`.
    if (name || conrack || dependencies || configFilesIn(dir).length > 0) return found;
  }
  throw new StackConfigError(file, 'is in no package; give the app a package.json with a name');
}

/** The app's package, given the `from` setting of `loadStack`. */
export function findApp(from: unknown, caller = 'loadStack()'): Package {
  const text = `${(from as URL | undefined)?.href ?? from}`;
  const file = pathOf(text);
  if (!path.isAbsolute(file) || !fs.existsSync(file)) {
    const advice = 'give import.meta.url, or the absolute path of a file of the app';
    throw new StackConfigError(caller, `'from' is ${quote(text)}; ${advice}`);
  }
  return findOwner(file);
}

/** The copy of core that the app runs on, if it is in a `node_modules`. */
export function findCore(app: Package): Package | undefined {
  const dir = findInstalled(CORE, app.dir) ?? findInstalled(CORE, path.dirname(pathOf(import.meta.url)));
  return dir ? readPackage(dir) : undefined;
}

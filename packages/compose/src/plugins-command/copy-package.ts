import { fs, path } from '../node-builtins.js';
import { findInstalled } from '../packages/find-package.js';
import { installedIn, type Manifest, type Package, readPackage } from '../packages/package.js';

/** npm reads both spellings. `true` bundles every dependency. */
interface BundlingManifest extends Manifest {
  readonly bundleDependencies?: unknown;
  readonly bundledDependencies?: unknown;
}

/** npm packs only files and folders. */
function isPackable(file: string): boolean {
  const stats = fs.lstatSync(file);
  return stats.isFile() || stats.isDirectory();
}

/** Copies a package's own files. */
export function copyPackage(dir: string, copy: string): void {
  const skipped = new Set([path.join(dir, 'node_modules'), path.join(dir, '.git')]);
  fs.cpSync(dir, copy, { recursive: true, filter: (file) => !skipped.has(file) && isPackable(file) });
}

function bundledNamesOf(manifest: BundlingManifest): string[] {
  const listed = manifest.bundleDependencies ?? manifest.bundledDependencies;
  if (listed === true) return Object.keys(manifest.dependencies ?? {});
  const known = neededBy(manifest);
  return Array.isArray(listed) ? known.filter((name) => listed.includes(name)) : [];
}

const neededBy = ({ dependencies, optionalDependencies }: Manifest): string[] =>
  Object.keys({ ...dependencies, ...optionalDependencies });

/**
 * Copies a package's `bundleDependencies`, and all that they need, into the `node_modules` of its copy. They are found
 * as `import` finds them, since pnpm and workspaces keep them behind links or in a folder above.
 */
export function copyBundled({ dir, manifest }: Package, copy: string): void {
  /** The folder that each copied package came from. */
  const sources = new Map<string, string>();
  const queue = [{ from: dir, to: copy, names: bundledNamesOf(manifest) }];

  for (const { from, to, names } of queue) {
    for (const name of names) {
      // One that is missing is reported when the plugin is tried.
      const found = findInstalled(name, from);
      if (!found) continue;
      const source = fs.realpathSync.native(found);
      const visibleSource = sources.get(findInstalled(name, to) ?? '');
      if (visibleSource === source) continue;

      const isTopTaken = visibleSource !== undefined || neededBy(manifest).includes(name);
      const target = installedIn(isTopTaken ? to : copy, name);
      copyPackage(source, target);
      sources.set(target, source);
      queue.push({ from: source, to: target, names: neededBy(readPackage(source).manifest) });
    }
  }
}

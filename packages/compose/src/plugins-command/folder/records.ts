// npm's records of a folder: its package.json and its lockfiles.
import { fs, path } from '../../node-builtins.js';
import { type Dependencies, hasManifest, type Manifest, manifestIn, readPackage } from '../../packages/package.js';
import { checkRewritable } from '../../packages/read-json.js';
import { isObject } from '../../stack-config-error.js';
import { type LockedPackage, type Lockfile, readLockfile } from '../../user-plugins/lockfile.js';
import type { NamedApp } from '../../user-plugins/plugin.js';
import { isBlank, recoverDependencies } from '../../user-plugins/recover-dependencies.js';
import { pluginsInFolder } from '../../user-plugins/user-folder.js';
import { STORE } from '../tarballs.js';

/** Gives a spec's new form. */
type SpecChange = (spec: string) => string;

export function writeJson(file: string, value: object): void {
  fs.writeFileSync(file, `${JSON.stringify(value, null, 2)}\n`, { flush: true });
}

/** The package.json of the user's folder. npm prunes what that does not list, so a lost one is made from what is there. */
export function manifestOfFolder(folder: string, app: NamedApp): Manifest & { readonly private?: boolean } {
  if (hasManifest(folder) && !isBlank(manifestIn(folder))) {
    checkRewritable(manifestIn(folder));
    return readPackage(folder).manifest;
  }
  const loaded = Object.fromEntries(pluginsInFolder(folder, app).map(({ name }) => [name, '*']));
  return { private: true, dependencies: { ...loaded, ...recoverDependencies(folder, app) } };
}

/** Keeps a relative `file:` spec leading to the same file when its record moves. The kept tarballs move along. */
export function movingSpecs(from: string, to: string): SpecChange {
  return (spec) => {
    const file = /^file:(?!~)(.+)/.exec(spec)?.[1];
    if (!file || path.isAbsolute(file) || file.startsWith(`${STORE}/`)) return spec;
    return `file:${path.relative(to, path.resolve(from, file)).replaceAll(path.sep, '/')}`;
  };
}

/** A copy of a package.json, or of a lockfile's entry for one, with the specs of its dependencies changed. */
export function withSpecs<Listing extends object>(listing: Listing, change: SpecChange): Listing {
  const changeAll = (specs: object): Dependencies =>
    Object.fromEntries(Object.entries(specs).map(([name, spec]) => [name, change(spec)]));
  const fields = Object.entries(listing).map(([field, value]) => {
    const holdsSpecs = /^(d|devD|optionalD)ependencies$/.test(field) && isObject(value);
    return [field, holdsSpecs ? changeAll(value) : value];
  });
  return Object.fromEntries(fields);
}

/** Writes the lockfile `name` of the folder `from` into the folder `to`, with its specs changed. */
export function copyLockfile(name: string, from: string, to: string, change: SpecChange): void {
  const lockfile = readLockfile(from, name);
  if (!lockfile) return;
  const changeEntry = ([place, entry]: [string, LockedPackage]): [string, LockedPackage] => {
    if (place === '') return [place, withSpecs(entry, change)];
    return [place, entry.resolved ? { ...entry, resolved: change(entry.resolved) } : entry];
  };
  const packages = lockfile.packages && Object.fromEntries(Object.entries(lockfile.packages).map(changeEntry));
  writeJson(path.join(to, name), { ...lockfile, packages });
}

/** A lockfile that knows nothing of the package `name`, or of what is nested in it. */
export function withoutPackage(lockfile: Lockfile, name: string): Lockfile {
  if (!lockfile.packages) return lockfile;
  const others = Object.entries(lockfile.packages).filter(
    ([place]) => !`${place}/`.startsWith(`node_modules/${name}/`),
  );
  return { ...lockfile, packages: Object.fromEntries(others) };
}

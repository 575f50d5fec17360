import { fs } from '../node-builtins.js';
import { isMiddlewareName } from '../packages/names.js';
import {
  type Dependencies,
  dependenciesOf,
  hasManifest,
  installedIn,
  isLink,
  manifestOrEmpty,
  packagesIn,
} from '../packages/package.js';
import { HIDDEN_LOCKFILE, LOCKFILE, readLockfile } from './lockfile.js';
import type { NamedApp } from './plugin.js';

/** Whether a file has lost what it held. A full disk leaves it empty, and a power cut may fill it with zeros. */
export function isBlank(file: string): boolean {
  return fs.readFileSync(file, 'latin1').replaceAll('\0', '').trim() === '';
}

/** Those of the `installed` packages that are there for their own sake, and not for another's. */
function unneededAmong(installed: readonly string[], root: string, app: NamedApp): string[] {
  const needed = installed.flatMap((name) => {
    const dir = installedIn(root, name);
    const manifest = manifestOrEmpty(dir);
    // npm installs no peers here, so one that is named like middleware, and is no link, was added by the user.
    const isAddedPeer = (each: string): boolean =>
      isMiddlewareName(each, app.name) && !manifest.dependencies?.[each] && !isLink(installedIn(root, each));
    return Object.keys(dependenciesOf({ dir, manifest })).filter((each) => !isAddedPeer(each));
  });
  return installed.filter((name) => !needed.includes(name));
}

/** The `dependencies` of a user's folder whose package.json is lost, worked out from what is installed there. */
export function recoverDependencies(root: string, app: NamedApp): Dependencies {
  const installed = packagesIn(root).filter((name) => hasManifest(installedIn(root, name)));
  const locked = readLockfile(root, LOCKFILE)?.packages?.['']?.dependencies ?? {};
  const records = readLockfile(root, HIDDEN_LOCKFILE)?.packages ?? {};

  // Links to the app's own packages, and stray folders, have neither a record nor such a name.
  const unneeded = unneededAmong(installed, root, app).filter(
    (name) => records[`node_modules/${name}`] || isMiddlewareName(name, app.name),
  );
  const names = installed.filter((name) => Object.hasOwn(locked, name) || unneeded.includes(name));
  const specOf = (name: string): string => {
    const source = records[`node_modules/${name}`]?.resolved ?? '';
    // A registry's own tarballs have `/-/` in their address.
    const isAddress = /^(file|git[+\w]*|https?):/.test(source) && !source.includes('/-/');
    return locked[name] ?? (isAddress ? source : '*');
  };
  return Object.fromEntries(names.map((name) => [name, specOf(name)]));
}

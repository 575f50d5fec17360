// Packages that are not bundled go into a node_modules inside the built folder. It holds no links, since `npm pack`
// leaves those out, so a package is nested where its name is taken by another version.
import { readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import { quote } from '@conrack/core/text';
import { PARTS } from '../../launcher/layout.js';
import { findInstalled, manifestIn } from '../read/packages.js';
import { covers } from '../read/project.js';

/** A package that the built folder needs whole. It has no folder if it is not installed. */
export interface Wanted {
  readonly name: string;
  readonly folder: string | undefined;
  /** Why it is not bundled, in words that follow its name. */
  readonly reason: string;
  readonly neededBy?: Shipped;
}

/** A package in the built folder. */
export interface Shipped extends Wanted {
  readonly folder: string;
  readonly path: string;
  /** The names of all that it may import. */
  readonly needs: readonly string[];
}

/** Whether a package holds a native addon. */
export function hasAddon(folder: string): boolean {
  return readdirSync(folder, { withFileTypes: true }).some((entry) =>
    entry.isDirectory()
      ? entry.name !== 'node_modules' && hasAddon(join(folder, entry.name))
      : entry.name.endsWith('.node'),
  );
}

/** Gives each package a place, with all that it depends on, apart from what `--external` names. */
export function layOutPackages(
  wanted: readonly Wanted[],
  externals: readonly string[],
  importsOf: (folder: string) => string[],
): Shipped[] {
  const placed = new Map<string, Shipped>();
  const queue = [...wanted];
  for (const each of queue) {
    const { name, folder, neededBy } = each;
    if (!folder || covers(externals, name)) continue;
    const places = [`${PARTS}/node_modules/${name}`];
    for (let holder = neededBy?.path ?? PARTS; holder !== PARTS; holder = posix.dirname(holder)) {
      places.splice(-1, 0, `${holder}/node_modules/${name}`);
    }
    const visible = places.map((place) => placed.get(place)).find(Boolean);
    const same = neededBy ? visible : [...placed.values()].find((other) => other.folder === folder);
    if (same?.folder === folder) continue;
    const holder = visible ? (neededBy?.path ?? `${PARTS}/version-${placed.size}`) : PARTS;

    const { dependencies = {}, optionalDependencies = {}, peerDependencies } = manifestIn(folder);
    // A package may import one that it does not declare, and find it because another does.
    const declared = Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies });
    const needs = [...new Set([...declared, ...importsOf(folder)])];
    const shipped = { ...each, folder, needs, path: `${holder}/node_modules/${name}` };
    placed.set(shipped.path, shipped);
    for (const need of needs) {
      const found = findInstalled(need, folder);
      if (!found && need in dependencies && !(need in optionalDependencies) && !covers(externals, need)) {
        throw new Error(`${quote(name)} depends on ${quote(need)}; install it, or leave it out with --external`);
      }
      queue.push({ name: need, folder: found, reason: `is needed by ${name}`, neededBy: shipped });
    }
  }
  return [...placed.values()];
}

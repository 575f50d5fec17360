import { findInstalled } from '../packages/find-package.js';
import { isMiddlewareName, packageOf, unscoped } from '../packages/names.js';
import { dependenciesOf, manifestIn, type Package } from '../packages/package.js';
import type { Entry } from './stack-config.js';

/** An optional or peer dependency may be absent. Any other is listed even so, and is then reported as missing. */
function isRequiredOrInstalled(name: string, { dir, manifest }: Package): boolean {
  if (manifest.dependencies?.[name] && !manifest.optionalDependencies?.[name]) return true;
  return findInstalled(name, dir) !== undefined;
}

/** Entries for the app's dependencies that are named like middleware and that no entry mentions, sorted by name. */
export function discoverEntries(app: Package, listed: readonly Entry[]): Entry[] {
  const appName = unscoped(app.manifest.name ?? 'conrack');
  const mentioned = new Set(listed.map(({ use }) => packageOf(use)));
  return Object.keys(dependenciesOf(app))
    .filter((name) => isMiddlewareName(name, appName) && !mentioned.has(name) && isRequiredOrInstalled(name, app))
    .sort()
    .map((name) => ({
      kind: 'package',
      use: name,
      from: app.dir,
      where: `${manifestIn(app.dir)}, dependency '${name}'`,
      label: name,
      origin: `${name}, discovered`,
    }));
}

import { CORE, type Package } from '../packages/package.js';
import { StackConfigError } from '../stack-config-error.js';
import { quickRangeAllows } from './range-quick-path.js';

/** The full path. What is no range, such as `workspace:*` or `file:../core`, allows every version. */
export async function semverAllows(range: string, version: string): Promise<boolean> {
  const { default: Range } = await import('semver/classes/range.js');
  try {
    return new Range(range, { includePrerelease: true }).test(version);
  } catch {
    return true;
  }
}

/** Throws if a package's peer range excludes this version of core. */
export async function checkPeerRange(
  { manifest }: Package,
  coreVersion: string | undefined,
  where: string,
): Promise<void> {
  const range = manifest.peerDependencies?.[CORE];
  if (!range || range === '*' || !coreVersion) return;
  const isAllowed = quickRangeAllows(range, coreVersion) ?? (await semverAllows(range, coreVersion));
  if (isAllowed) return;
  const advice = `install a version of ${manifest.name} that fits`;
  throw new StackConfigError(where, `needs ${CORE} ${range}, and this app runs on ${coreVersion}; ${advice}`);
}

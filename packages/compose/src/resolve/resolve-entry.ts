import type { Entry } from '../config/stack-config.js';
import { fs } from '../node-builtins.js';
import { findInstalled } from '../packages/find-package.js';
import { packageOf } from '../packages/names.js';
import { readPackage } from '../packages/package.js';
import { StackConfigError } from '../stack-config-error.js';
import { resolvePackageExport } from './package-exports.js';
import { checkPeerRange } from './peer-range.js';

/** The folder of a package that has to be installed where an `import` under `from` would find it. */
export function dependencyFolder(name: string, from: string, where: string): string {
  const dir = findInstalled(name, from);
  if (!dir) throw new StackConfigError(where, `${name} is not installed; run 'npm install' in ${from}`);
  return dir;
}

/** The file to import for a `file` or `package` entry, once a package is known to fit this core. None of it runs. */
export async function resolveEntry(entry: Entry, coreVersion: string | undefined): Promise<string> {
  const { kind, use, from, where } = entry;
  if (kind === 'file') {
    if (!fs.existsSync(use)) throw new StackConfigError(where, `there is no file ${use}`);
    return use;
  }
  const installed = readPackage(dependencyFolder(packageOf(use), from, where));
  await checkPeerRange(installed, coreVersion, where);
  return resolvePackageExport(entry, installed);
}

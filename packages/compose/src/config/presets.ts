import { fs, path } from '../node-builtins.js';
import { findOwner } from '../packages/find-package.js';
import { isPath, packageOf } from '../packages/names.js';
import { dependenciesOf, type Package, readPackage } from '../packages/package.js';
import { resolvePackageExport } from '../resolve/package-exports.js';
import { dependencyFolder } from '../resolve/resolve-entry.js';
import { StackConfigError } from '../stack-config-error.js';
import { type ConfigFile, readConfigFile, readConfigOf } from './read-config.js';
import { unknownPresetProblem } from './unknown-name.js';

/** A path names a config file, or a package by its folder or its package.json. */
async function readPresetAt(target: string, where: string): Promise<ConfigFile> {
  if (!fs.existsSync(target)) throw new StackConfigError(where, `there is no file ${target}`);
  const realPath = fs.realpathSync.native(target);
  const owner = findOwner(realPath);
  const isPackage = realPath === owner.dir || path.basename(realPath) === 'package.json';
  if (!isPackage) return readConfigFile(realPath, owner);
  const config = await readConfigOf(owner);
  if (!config) throw new StackConfigError(where, `${owner.dir} holds no stack`);
  return config;
}

/** A dependency gives its own config, or else what it exports. */
async function readPresetDependency(specifier: string, dependent: Package, where: string): Promise<ConfigFile> {
  const name = packageOf(specifier);
  if (!Object.hasOwn(dependenciesOf(dependent), name)) {
    throw new StackConfigError(where, unknownPresetProblem(specifier, dependent));
  }
  // Under pnpm a package's dependencies stand beside its real folder, not beside the link.
  const preset = readPackage(fs.realpathSync.native(dependencyFolder(name, dependent.dir, where)));
  const config = specifier === name ? await readConfigOf(preset) : undefined;
  if (config) return config;
  const file = await resolvePackageExport({ use: specifier, from: dependent.dir, where }, preset);
  return readConfigFile(file, preset);
}

/** Reads the preset that a config names in its `extends`. */
export function readPreset(name: string, { file, owner }: ConfigFile, where: string): Promise<ConfigFile> {
  if (isPath(name)) return readPresetAt(path.resolve(path.dirname(file), name), where);
  return readPresetDependency(name, owner, where);
}

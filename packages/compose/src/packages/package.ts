import { fs, path } from '../node-builtins.js';
import { readJson } from './read-json.js';

/** Version ranges by package name. */
export type Dependencies = Readonly<Record<string, string>>;

/** The fields of a package.json that matter here. */
export interface Manifest {
  readonly name?: string;
  readonly version?: string;
  readonly bin?: string | Readonly<Record<string, string>>;
  readonly main?: string;
  readonly exports?: unknown;
  readonly dependencies?: Dependencies;
  readonly optionalDependencies?: Dependencies;
  readonly peerDependencies?: Dependencies;
  readonly devDependencies?: Dependencies;
  readonly conrack?: unknown;
}

/** A folder, and what its package.json holds. */
export interface Package {
  readonly dir: string;
  readonly manifest: Manifest;
  /** Of a bundled app: the folder whose packages lead to the modules inside the bundle. */
  readonly standIns?: string;
}

export const CORE = '@conrack/core';

/** The files beside a package.json that may hold the package's config. */
export const CONFIG_FILES = ['conrack.config.json', 'conrack.config.js', 'conrack.config.mjs'];

export const manifestIn = (dir: string): string => path.join(dir, 'package.json');

export const hasManifest = (dir: string): boolean => fs.existsSync(manifestIn(dir));

/** Where the package `name` stands if it is installed in `root`. */
export const installedIn = (root: string, name: string): string => path.join(root, 'node_modules', name);

/** Reads the package in a folder. Throws if its package.json is missing or malformed. */
export const readPackage = (dir: string): Package => ({ dir, manifest: readJson(manifestIn(dir)) });

/** The package.json in a folder, or an empty one where it is missing or malformed. */
export function manifestOrEmpty(dir: string): Manifest {
  try {
    return readPackage(dir).manifest;
  } catch {
    return {};
  }
}

/** What a package needs when it runs. Development dependencies are absent once it is installed, so they never count. */
export function dependenciesOf({ manifest }: Package): Dependencies {
  return { ...manifest.peerDependencies, ...manifest.optionalDependencies, ...manifest.dependencies };
}

/** Those of `CONFIG_FILES` that a folder has, as paths. */
export function configFilesIn(dir: string): string[] {
  return CONFIG_FILES.map((name) => path.join(dir, name)).filter((file) => fs.existsSync(file));
}

function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    return [];
  }
}

/** The names of the packages in the `node_modules` of `root`, with their scopes. */
export function packagesIn(root: string): string[] {
  return namesIn(installedIn(root, '')).flatMap((name) => {
    if (!name.startsWith('@')) return [name];
    return namesIn(installedIn(root, name)).map((inScope) => `${name}/${inScope}`);
  });
}

/** Whether a path is a link or a junction, even one that leads nowhere. */
export const isLink = (file: string): boolean =>
  fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink() ?? false;

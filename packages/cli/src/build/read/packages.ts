import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { decodeText } from '@conrack/core/files';

type Ranges = Readonly<Record<string, string>>;

/** What the build reads of a package.json. */
export interface Manifest {
  readonly name?: string;
  readonly version?: string;
  readonly type?: string;
  readonly license?: unknown;
  readonly exports?: unknown;
  readonly conrack?: unknown;
  readonly os?: unknown;
  readonly cpu?: unknown;
  readonly dependencies?: Ranges;
  readonly devDependencies?: Ranges;
  readonly optionalDependencies?: Ranges;
  readonly peerDependencies?: Ranges;
}

/** The manifest in a folder. One that is missing is empty, and so is a malformed one, which esbuild reports. */
export function manifestIn(folder: string): Manifest {
  try {
    return Object(JSON.parse(decodeText(readFileSync(join(folder, 'package.json'))) ?? ''));
  } catch {
    return {};
  }
}

/** A folder, and then each folder above it. */
export function foldersUpFrom(folder: string): string[] {
  return folder === dirname(folder) ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}

/** The nearest folder above a file that has a package.json, or else the file's own. */
export const scopeOf = (file: string): string =>
  foldersUpFrom(dirname(file)).find((folder) => existsSync(join(folder, 'package.json'))) ?? dirname(file);

/** The real folder of a package, as an import in `from` would find it. */
export function findInstalled(name: string, from: string): string | undefined {
  const found = foldersUpFrom(from).map((folder) => join(folder, 'node_modules', name));
  const folder = found.find(existsSync);
  return folder && realpathSync(folder);
}

/** The package in `name` or `name/subpath`. */
export const packageOf = (specifier: string): string =>
  specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');

/** The package that a file is in. One that is linked, as in a workspace, is not installed. */
export function ownerOf(file: string): { folder: string; name: string; isInstalled: boolean } {
  const segments = file.split(sep);
  const start = segments.lastIndexOf('node_modules') + 1;
  if (start > 0) {
    const name = packageOf(segments.slice(start).join('/'));
    return { folder: join(segments.slice(0, start).join(sep), name), name, isInstalled: true };
  }
  const folder = foldersUpFrom(dirname(file)).find((each) => manifestIn(each).name) ?? dirname(file);
  return { folder, name: manifestIn(folder).name ?? basename(folder), isInstalled: false };
}

/** conrack's own packages are written to be bundled. */
export const isConrack = (name: string): boolean => name.startsWith('@conrack/');

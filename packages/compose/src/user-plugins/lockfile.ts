import { path } from '../node-builtins.js';
import type { Dependencies } from '../packages/package.js';
import { readJson } from '../packages/read-json.js';

/** What npm records of one package. */
export interface LockedPackage {
  readonly resolved?: string;
  readonly dependencies?: Dependencies;
}

/** npm's record of a folder: its packages by path, with the folder itself at `''`. */
export interface Lockfile {
  readonly packages?: Readonly<Record<string, LockedPackage>>;
}

export const LOCKFILE = 'package-lock.json';

/** npm's second record, which lists only what is in `node_modules`. */
export const HIDDEN_LOCKFILE = 'node_modules/.package-lock.json';

/** A lockfile of the folder `root`. One that is missing or damaged gives nothing, since npm does without it too. */
export function readLockfile(root: string, name: string): Lockfile | undefined {
  try {
    return readJson(path.join(root, name));
  } catch {
    return undefined;
  }
}

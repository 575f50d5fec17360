import type { Stats } from 'node:fs';
import { fs, path } from './node-builtins.js';

/** How many entries an app keeps. Each place that it is installed in, and each version of Node, has one. */
const MOST_ENTRIES = 8;
const LONGEST_AGE_MS = 30 * 24 * 60 * 60 * 1000;
/** The files that this code writes: entries, and those that a killed run left half written. */
const OWN_FILE = /^[\da-f]+\.v8(\.\w+)?$/;

const isSet = (value: string | undefined): boolean => !/^(|0|false|no|off)$/i.test(value ?? '');

function userCacheFolder({ XDG_CACHE_HOME = '', LOCALAPPDATA = '', HOME = '' }: NodeJS.ProcessEnv): string {
  if (path.isAbsolute(XDG_CACHE_HOME)) return XDG_CACHE_HOME;
  if (process.platform === 'win32') return LOCALAPPDATA;
  return HOME && path.join(HOME, process.platform === 'darwin' ? 'Library/Caches' : '.cache');
}

/** Where the app keeps its compiled code, unless it is to keep none. */
export function cacheFolder(appName: string): string | undefined {
  // Bun and Deno have caches of their own.
  if (process.versions.bun || process.versions.deno) return undefined;
  const { env } = process;
  if (isSet(env.CONRACK_NO_CACHE) || env.NODE_DISABLE_COMPILE_CACHE || env.NODE_V8_COVERAGE) return undefined;
  const base = userCacheFolder(env);
  // A relative path would lead into the working directory.
  return path.isAbsolute(base) ? path.join(base, 'conrack', appName) : undefined;
}

/** Whether only this user can change a file. Windows has no such bits: there the user's folder itself is private. */
export function isPrivate({ uid, mode }: Stats): boolean {
  return !process.geteuid || (uid === process.geteuid() && (mode & 0o022) === 0);
}

/** Makes the folder, and says whether it may be written. Under `sudo`, nothing is made in another user's home. */
export function prepareFolder(folder: string): boolean {
  let existing = folder;
  while (!fs.existsSync(existing) && existing !== path.dirname(existing)) existing = path.dirname(existing);
  const { uid } = fs.statSync(existing);
  if (process.geteuid && uid !== 0 && uid !== process.geteuid()) return false;
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  return isPrivate(fs.statSync(folder));
}

/** Removes the entries that are over a month old, and all but the newest few. */
export function removeOldEntries(folder: string): void {
  const entries = fs
    .readdirSync(folder)
    .filter((name) => OWN_FILE.test(name))
    .map((name) => path.join(folder, name))
    .map((file) => ({ file, written: fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0 }))
    .sort((one, other) => other.written - one.written);
  for (const [rank, { file, written }] of entries.entries()) {
    if (rank >= MOST_ENTRIES || Date.now() - written > LONGEST_AGE_MS) fs.rmSync(file, { force: true });
  }
}

import type { Stats } from 'node:fs';
import { lstat, readdir } from 'node:fs/promises';
import { sep } from 'node:path';

/** Names are kept as bytes, since not every file name is UTF-8. */
interface Place {
  readonly path: Buffer;
  /** The path as it is printed, which starts as the user wrote it. */
  readonly shownPath: Buffer;
}

/** Something that the walk has failed to read. */
export interface Failed {
  readonly shownPath: Buffer;
  readonly error: unknown;
}

/** Something that the walk has found, or has failed to read. */
export type Entry = { readonly shownPath: Buffer; readonly name: string; readonly stats: Stats } | Failed;

interface WalkSettings {
  /** How many levels to go down. */
  readonly depth: number;
  readonly includesDotNames: boolean;
  readonly signal: AbortSignal;
}

/** A folder that a name follows directly. On Windows `D:` is the current folder of that drive, and `D:\` its root. */
const NEEDS_NO_SEPARATOR = process.platform === 'win32' ? /[\\/]$|^[a-z]:$/i : /\/$/;

function join(folder: Buffer, name: Buffer): Buffer {
  return Buffer.concat([folder, Buffer.from(NEEDS_NO_SEPARATOR.test(String(folder)) ? '' : sep), name]);
}

async function sortedNames(folder: Buffer): Promise<Buffer[]> {
  const names = await readdir(folder, 'buffer');
  return names.map((bytes) => Buffer.from(bytes)).sort(Buffer.compare);
}

/** All that is in a folder. Links are listed and not followed, so a loop of them cannot trap the walk. */
export async function* walk(folder: Place, settings: WalkSettings): AsyncGenerator<Entry> {
  const { depth, includesDotNames, signal } = settings;
  signal.throwIfAborted();
  let names: Buffer[] = [];
  try {
    names = await sortedNames(folder.path);
  } catch (error) {
    yield { shownPath: folder.shownPath, error };
  }
  for (const name of names) {
    if (!includesDotNames && String(name).startsWith('.')) continue;
    const path = join(folder.path, name);
    const shownPath = join(folder.shownPath, name);
    let stats: Stats;
    try {
      stats = await lstat(path);
    } catch (error) {
      yield { shownPath, error };
      continue;
    }
    yield { shownPath, name: String(name), stats };
    if (stats.isDirectory() && depth > 1) yield* walk({ path, shownPath }, { ...settings, depth: depth - 1 });
  }
}

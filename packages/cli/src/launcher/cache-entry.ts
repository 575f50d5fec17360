// An entry is a line of JSON, and then V8's data twice. Damaged data crashes V8, and comparing two copies is quicker
// than loading a module that has a checksum.
import { isPrivate, prepareFolder, removeOldEntries } from './cache-folder.js';
import { fs, path } from './node-builtins.js';

/** The compiled code of a script. */
export interface CacheEntry {
  /** Names the exact script and runtime. V8 itself would accept the data for any source of the same length. */
  readonly key: string;
  /** Stands for the command lines whose code has been compiled into it. */
  readonly seen: readonly string[];
  readonly data: Buffer;
}

/** The entry in a file, if it is whole, has this key, and nobody else could have written it. */
export function readEntry(file: string, key: string): CacheEntry | undefined {
  try {
    const stats = fs.lstatSync(file, { throwIfNoEntry: false });
    if (!stats?.isFile() || !isPrivate(stats) || !isPrivate(fs.statSync(path.dirname(file)))) return undefined;
    const content = fs.readFileSync(file);
    const start = content.indexOf('\n') + 1;
    const header = JSON.parse(content.toString('utf8', 0, start));
    const data = content.subarray(start, start + header.length);
    const isWhole = data.length > 0 && data.equals(content.subarray(start + header.length));
    return isWhole && header.key === key ? { key, seen: [...header.seen], data } : undefined;
  } catch {
    return undefined;
  }
}

/** Replaces the entry in one step, or leaves all as it was. `make` is called only where there is a place to write. */
export function writeEntry(file: string, make: () => CacheEntry): void {
  const temporary = `${file}.${Math.random().toString(36).slice(2)}`;
  try {
    if (!prepareFolder(path.dirname(file))) return;
    const descriptor = fs.openSync(temporary, 'wx', 0o600);
    try {
      const { key, seen, data } = make();
      // The spaces put the data at a multiple of 8 bytes, or V8 would copy it.
      const header = Buffer.from(JSON.stringify({ key, seen, length: data.length }));
      const end = Buffer.from(`${' '.repeat(7 - (header.length % 8))}\n`);
      fs.writeFileSync(descriptor, Buffer.concat([header, end, data, data]));
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(temporary, file);
    removeOldEntries(path.dirname(file));
  } catch {
    // The disk is full or read-only. The next run compiles its code again.
    discard(temporary);
  }
}

function discard(file: string): void {
  try {
    fs.unlinkSync(file);
  } catch {
    // It was never made.
  }
}

// An entry is a line of JSON, and then V8's data twice. Damaged data crashes V8, and comparing two copies is quicker
// than loading a module that has a checksum.
import { isPrivate, prepareFolder, removeOldEntries } from './cache-folder.js';
import { fs, path } from './node-builtins.js';

/** Reads `length` bytes from a place in a file into the start of `target`. Gives how many there were. */
export function readAt(descriptor: number, target: Buffer, length: number, position: number): number {
  let done = 0;
  while (done < length) {
    const count = fs.readSync(descriptor, target, done, length - done, position + done);
    if (count === 0) break;
    done += count;
  }
  return done;
}

/** The compiled code of a script. */
export interface CacheEntry {
  /** Names the exact script and runtime. V8 itself would accept the data for any source of the same length. */
  readonly key: string;
  /** Stands for the command lines whose code has been compiled into it. */
  readonly seen: readonly string[];
  readonly data: Buffer;
}

/** The second copy is compared in pieces of this size. The first piece of a file holds all of its line of JSON. */
const PIECE = 32 * 1024;

function entryIn(descriptor: number, key: string, spare: Buffer): CacheEntry | undefined {
  const piece = Buffer.allocUnsafeSlow(PIECE);
  const head = piece.subarray(0, readAt(descriptor, piece, PIECE, 0));
  const start = head.indexOf('\n') + 1;
  const { key: itsKey, seen, length } = JSON.parse(head.toString('utf8', 0, start));
  if (itsKey !== key || !(length > 0)) return undefined;

  const data = length <= spare.length ? spare.subarray(0, length) : Buffer.allocUnsafeSlow(length);
  if (readAt(descriptor, data, length, start) < length) return undefined;
  for (let at = 0; at < length; at += PIECE) {
    const end = Math.min(at + PIECE, length);
    const count = readAt(descriptor, piece, end - at, start + length + at);
    if (data.compare(piece, 0, count, at, end) !== 0) return undefined;
  }
  return { key, seen: [...seen], data };
}

/** The entry in a file, if it is whole, has this key, and nobody else could have written it. It may overwrite `spare`. */
export function readEntry(file: string, key: string, spare: Buffer): CacheEntry | undefined {
  try {
    const stats = fs.lstatSync(file, { throwIfNoEntry: false });
    if (!stats?.isFile() || !isPrivate(stats) || !isPrivate(fs.statSync(path.dirname(file)))) return undefined;
    const descriptor = fs.openSync(file, 'r');
    try {
      return entryIn(descriptor, key, spare);
    } finally {
      fs.closeSync(descriptor);
    }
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
      const header = Buffer.from(`${JSON.stringify({ key, seen, length: data.length })}\n`);
      fs.writeFileSync(descriptor, Buffer.concat([header, data, data]));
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

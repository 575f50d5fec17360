import type { Script } from 'node:vm';
import { readAt, readEntry, writeEntry } from './cache-entry.js';
import { cacheFolder } from './cache-folder.js';
import type { BuildFacts } from './layout.js';
import { fs, path, vm } from './node-builtins.js';

/** V8 compiles a function when it is first called, so an entry is renewed for this many different first words. */
const MOST_RENEWALS = 8;

/** A short stand-in for a text, from which the text cannot be told. Two texts may share one. */
function digest(text: string, digits: number): string {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, '0').slice(0, digits);
}

/** Much of a short run goes to touching new memory. So the bytes have room to spare, and then take the cache entry. */
function readScript(filename: string): { source: string; bytes: Buffer; modified: number } {
  const descriptor = fs.openSync(filename, 'r');
  try {
    const { size, mtimeMs } = fs.fstatSync(descriptor);
    const bytes = Buffer.allocUnsafeSlow(size * 2);
    const length = readAt(descriptor, bytes, size, 0);
    return { source: bytes.toString('utf8', 0, length), bytes, modified: mtimeMs };
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Compiles a script under a `filename`, from the user's cache where that has it. The cache is filled as the process ends. */
export function compileWithCache(scriptFile: string, filename: string, { name, hash }: BuildFacts): Script {
  const { source, bytes, modified } = readScript(scriptFile);
  const folder = cacheFolder(name);
  if (!folder) return new vm.Script(source, { filename });

  // V8 stores the script's path with its code. A new build in the same place takes over the old one's entry.
  const place = [filename, process.version, process.versions.v8, process.arch].join(' ');
  const file = path.join(folder, `${digest(place, 8)}.v8`);
  const key = [place, hash, modified].join(' ');
  const entry = readEntry(file, key, bytes);
  const script = new vm.Script(source, { filename, cachedData: entry?.data });

  const seen = entry && !script.cachedDataRejected ? entry.seen : [];
  const command = digest(process.argv[2] ?? '', 2);
  if (!seen.includes(command) && seen.length < MOST_RENEWALS) {
    const make = () => ({ key, seen: [...seen, command], data: script.createCachedData() });
    process.once('exit', () => writeEntry(file, make));
  }
  return script;
}

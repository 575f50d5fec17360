import type { Stats } from 'node:fs';
import { lstat, readlink } from 'node:fs/promises';
import type { Progress } from '@conrack/mw-prompt';
import { asUtf8, chunksOf, isUtf16, LF } from '../files/read-bytes.js';
import { timeOf } from '../files/times.js';

/** What is reported of one path. */
export interface Facts {
  readonly path: string;
  readonly kind: string;
  /** Where a symbolic link points. */
  readonly target?: string;
  readonly size: number;
  readonly modified: string;
  readonly accessed: string;
  /** Not every file system keeps it. */
  readonly created?: string;
  readonly lines?: number;
  readonly sha256?: string;
}

interface FactSettings {
  readonly detailed: boolean;
  readonly signal: AbortSignal;
  readonly startProgress: (size: number) => Promise<Progress>;
}

/** A smaller file is hashed before a bar could be read. */
const PROGRESS_BAR_SIZE = 50_000_000;

/** Text or binary, by whether the file's first chunk has a zero byte. */
async function kindOfFile(path: string): Promise<string> {
  for await (const start of chunksOf(path)) return start.includes(0) && !isUtf16(start) ? 'binary file' : 'text file';
  return 'empty file';
}

async function kindOf(path: string, stats: Stats): Promise<string> {
  if (stats.isFile()) return kindOfFile(path);
  if (stats.isDirectory()) return 'directory';
  if (stats.isSymbolicLink()) return 'symbolic link';
  if (stats.isFIFO()) return 'pipe';
  if (stats.isSocket()) return 'socket';
  return 'device';
}

/** Hashes the bytes and counts the lines in one pass. A last line with no ending counts. */
async function readDetails(
  path: string,
  size: number,
  { signal, startProgress }: FactSettings,
): Promise<Pick<Facts, 'lines' | 'sha256'>> {
  // Slow to load, and needed only here.
  const hash = process.getBuiltinModule('node:crypto').createHash('sha256');
  async function* hashedChunks(): AsyncGenerator<Buffer> {
    const bar = size >= PROGRESS_BAR_SIZE ? await startProgress(size) : undefined;
    try {
      for await (const chunk of chunksOf(path)) {
        signal.throwIfAborted();
        hash.update(chunk);
        bar?.advance(chunk.length);
        yield chunk;
      }
    } finally {
      bar?.stop();
    }
  }
  let lines = 0;
  let isMidLine = false;
  for await (const chunk of asUtf8(hashedChunks())) {
    for (let at = chunk.indexOf(LF); at >= 0; at = chunk.indexOf(LF, at + 1)) lines++;
    isMidLine = chunk.at(-1) !== LF;
  }
  return { lines: isMidLine ? lines + 1 : lines, sha256: hash.digest('hex') };
}

/** Only a regular file is opened: reading a pipe or a device could take for ever. */
export async function readFacts(path: string, settings: FactSettings): Promise<Omit<Facts, 'path'>> {
  const stats = await lstat(path);
  const facts = {
    kind: await kindOf(path, stats),
    target: stats.isSymbolicLink() ? await readlink(path) : undefined,
    size: stats.size,
    modified: timeOf(stats.mtime),
    accessed: timeOf(stats.atime),
    created: stats.birthtimeMs ? timeOf(stats.birthtime) : undefined,
  };
  if (!settings.detailed || !stats.isFile()) return facts;
  return { ...facts, ...(await readDetails(path, stats.size, settings)) };
}

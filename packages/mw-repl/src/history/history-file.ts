import fs from 'node:fs';
import path from 'node:path';

/** How many lines the up arrow reaches. */
export const MAX_HISTORY_LINES = 1000;
/** The size at which the file is set aside, and the most that is read of one. */
const MAX_BYTES = 2 ** 20;
/** A lock this old was left by a REPL that was killed. */
const STALE_LOCK_MS = 60_000;
const OWNER_ONLY = 0o600;
const GROUP_AND_OTHERS = 0o077;

export interface HistoryFile {
  /** What earlier sessions saved, oldest first. */
  readonly lines: readonly string[];
  readonly append: (line: string) => void;
}

/** A recalled line is drawn as it is, so one that could steer the terminal is left out. */
const isRecallable = (line: string): boolean => line.trim() !== '' && !/[^\P{Cc}\t]/u.test(line);

/** The lines at the end of a file, however large it is. */
function readTail(file: string): string[] {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile()) return [];
  const skipped = Math.max(0, stats.size - MAX_BYTES);
  const bytes = Buffer.alloc(stats.size - skipped);
  const descriptor = fs.openSync(file, 'r');
  try {
    const size = fs.readSync(descriptor, bytes, { position: skipped });
    const text = new TextDecoder().decode(bytes.subarray(0, size));
    const lines = text.split(/\r\n?|\n/);
    const wholeLines = skipped ? lines.slice(1) : lines;
    return wholeLines.filter(isRecallable);
  } finally {
    fs.closeSync(descriptor);
  }
}

/**
 * Keeps the file small by renaming it. Rewriting it would lose what another REPL appends meanwhile. The lock stops a
 * second REPL from renaming the fresh file over the one just set aside.
 */
function setAsideIfFull(file: string): void {
  const isFull = (): boolean => (fs.lstatSync(file, { throwIfNoEntry: false })?.size ?? 0) > MAX_BYTES;
  if (!isFull()) return;
  const lock = `${file}.lock`;
  try {
    fs.writeFileSync(lock, '', { flag: 'wx', mode: OWNER_ONLY });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    const lockedAt = fs.statSync(lock, { throwIfNoEntry: false })?.mtimeMs;
    if (lockedAt && Date.now() - lockedAt > STALE_LOCK_MS) fs.rmSync(lock, { force: true });
    return;
  }
  try {
    if (isFull()) fs.renameSync(file, `${file}.old`);
  } finally {
    fs.rmSync(lock, { force: true });
  }
}

function endsMidLine(descriptor: number, size: number): boolean {
  if (!size) return false;
  const lastByte = Buffer.from('\n');
  fs.readSync(descriptor, lastByte, { position: size - 1 });
  return lastByte.toString() !== '\n';
}

/** One write to a file opened for appending: lines of several REPLs cannot overwrite or cut into each other. */
function appendLine(file: string, line: string): void {
  fs.mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
  const descriptor = fs.openSync(file, 'a+', OWNER_ONLY);
  try {
    const stats = fs.fstatSync(descriptor);
    if (!stats.isFile()) return;
    if (stats.mode & GROUP_AND_OTHERS) fs.fchmodSync(descriptor, OWNER_ONLY);
    fs.writeFileSync(descriptor, endsMidLine(descriptor, stats.size) ? `\n${line}\n` : `${line}\n`);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** The history in a folder. The first failure goes to `warn`, and the session then does without the file. */
export function openHistoryFile(folder: string, warn: (reason: string) => void): HistoryFile {
  const file = path.join(folder, 'repl-history');
  let hasFailed = false;

  function attempt<Result>(work: () => Result): Result | undefined {
    if (hasFailed) return undefined;
    try {
      return work();
    } catch (error) {
      hasFailed = true;
      warn((error as Error).message);
      return undefined;
    }
  }

  const lines = attempt(() => {
    setAsideIfFull(file);
    return [...readTail(`${file}.old`), ...readTail(file)].slice(-MAX_HISTORY_LINES);
  });
  return { lines: lines ?? [], append: (line) => attempt(() => appendLine(file, line)) };
}

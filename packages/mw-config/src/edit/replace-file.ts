// A writer claims a file by making a draft beside it, and goes ahead only if it then sees no other draft. Renaming the
// draft over the file saves it and ends the claim in one step, so a crash or a full disk leaves the old file whole.
// A draft that seems abandoned is deleted. If its writer lives after all, its rename fails, and it starts again.
import { randomUUID } from 'node:crypto';
import { constants, type Stats } from 'node:fs';
import {
  access,
  type FileHandle,
  mkdir,
  open,
  readdir,
  readFile,
  readlink,
  realpath,
  rename,
  rm,
  stat,
} from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { WriteError } from './write-error.js';

/** A draft this old is abandoned, even if some process has the id in its name. */
const STALE_MS = 30_000;

const LONGEST_PAUSE_MS = 250;

/** Gives a file's new bytes, or undefined to leave it as it is. A missing file is empty. It may be called again. */
type Change = (bytes: Buffer) => Promise<Buffer | undefined>;

function undefinedIfMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT') throw error;
  return undefined;
}

/** Where a write lands: through symbolic links, even to a file that does not exist yet. */
async function targetOf(path: string): Promise<string> {
  const real = await realpath(path).catch(undefinedIfMissing);
  if (real) return real;
  const link = await readlink(path).catch(() => undefined);
  return link === undefined ? path : targetOf(resolve(await realpath(dirname(path)), link));
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}

const draftPrefix = (target: string): string => `.${basename(target)}.draft-`;

/** Whether another writer is at work on the file. */
async function hasRival(target: string, ownDraft: string): Promise<boolean> {
  const prefix = draftPrefix(target);
  for (const name of await readdir(dirname(target))) {
    if (!name.startsWith(prefix) || name === basename(ownDraft)) continue;
    const draft = join(dirname(target), name);
    const age = Date.now() - ((await stat(draft).catch(undefinedIfMissing))?.mtimeMs ?? 0);
    if (Math.abs(age) < STALE_MS && isRunning(Number.parseInt(name.slice(prefix.length), 10))) return true;
    await rm(draft, { force: true });
  }
  return false;
}

async function bytesOf(path: string): Promise<Buffer> {
  const stats = await stat(path).catch(undefinedIfMissing);
  if (stats && !stats.isFile()) throw new WriteError('not-a-file');
  return stats ? readFile(path) : Buffer.alloc(0);
}

async function fill(draft: FileHandle, bytes: Buffer, old: Stats | undefined, isPrivate: boolean): Promise<void> {
  // Only root may give a file away, and under `sudo` it must. Some file systems have no owners or modes to keep.
  if (old) await draft.chown(old.uid, old.gid).catch(() => {});
  if (old && !isPrivate) await draft.chmod(old.mode).catch(() => {});
  await draft.writeFile(bytes);
  await draft.sync();
}

/** False if another writer was in the way. */
async function tryToReplace(target: string, change: Change, isPrivate: boolean): Promise<boolean> {
  const draftPath = join(dirname(target), `${draftPrefix(target)}${process.pid}-${randomUUID()}`);
  const draft = await open(draftPath, 'wx', 0o600);
  try {
    if (await hasRival(target, draftPath)) return false;
    const bytes = await change(await bytesOf(target));
    if (!bytes) return true;
    const old = await stat(target).catch(undefinedIfMissing);
    // A rename would part a file from its hard links, and would pass over its being read-only.
    if (old && old.nlink > 1) throw new WriteError('hard-link');
    if (old) await access(target, constants.W_OK);
    await fill(draft, bytes, old, isPrivate);
    await draft.close();
    return (await rename(draftPath, target).then(() => true, undefinedIfMissing)) ?? false;
  } finally {
    await draft.close();
    await rm(draftPath, { force: true });
  }
}

/**
 * Changes a file, one writer at a time and all or nothing. It keeps its links, owner and mode. One that is new or
 * `isPrivate` can be read by its owner alone.
 */
export async function replaceFile(
  path: string,
  change: Change,
  isPrivate: boolean,
  signal: AbortSignal,
): Promise<void> {
  // A change that is refused or needless must make no folder, and need no right to write.
  if (!(await change(await bytesOf(path)))) return;
  await mkdir(dirname(path), { recursive: true, mode: 0o700 });
  const target = await targetOf(path);
  let pause = 10;
  while (!(await tryToReplace(target, change, isPrivate))) {
    // Two writers that have seen each other must not come back at the same moment.
    await sleep(Math.random() * pause, undefined, { signal });
    pause = Math.min(pause * 2, LONGEST_PAUSE_MS);
  }
}

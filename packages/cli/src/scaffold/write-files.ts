import { mkdir, open, readdir, rm, rmdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { UsageError } from '@conrack/core';
import { quote } from '@conrack/core/text';

/** What git and file managers leave in a folder that a person would call empty. */
const HARMLESS = ['.git', '.DS_Store', 'Thumbs.db'];

async function requireEmpty(folder: string, given: string): Promise<void> {
  const refuse = (cause: string): UsageError =>
    new UsageError({
      code: 'bad-file',
      message: `${quote(given)} ${cause}; nothing was written. Name a new or empty folder`,
      option: 'dir',
      value: given,
    });
  const names = await readdir(folder).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') return [];
    throw error.code === 'ENOTDIR' ? refuse('is a file, or lies under one') : error;
  });
  const [first] = names.filter((name) => !HARMLESS.includes(name)).sort();
  if (first !== undefined) throw refuse(`is not empty (it holds ${quote(first)})`);
}

/** Writes all the files into an empty folder or, if one fails, takes back exactly what it made. */
export async function writeFiles(
  folder: string,
  given: string,
  files: ReadonlyMap<string, string | Uint8Array>,
): Promise<void> {
  await requireEmpty(folder, given);
  const undo: (() => Promise<void>)[] = [];

  async function makeFolder(path: string): Promise<void> {
    try {
      await mkdir(path);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EEXIST' || code === 'EISDIR') return;
      if (code !== 'ENOENT' || dirname(path) === path) throw error;
      await makeFolder(dirname(path));
      await mkdir(path);
    }
    undo.push(() => rmdir(path));
  }

  try {
    for (const [name, content] of files) {
      const path = join(folder, name);
      await makeFolder(dirname(path));
      // Exclusive, so that even a file that has appeared since the check is left alone.
      const handle = await open(path, 'wx');
      undo.push(() => rm(path));
      await handle.writeFile(content).finally(() => handle.close());
    }
  } catch (cause) {
    // The first failure is the one to report, whatever else cannot be done in that folder.
    for (const step of undo.reverse()) await step().catch(() => {});
    throw new Error(`cannot write to ${quote(given)}`, { cause });
  }
}

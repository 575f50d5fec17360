import { randomUUID } from 'node:crypto';
import { constants } from 'node:fs';
import { access, open, readlink, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';

/** Where a write lands: through symbolic links, even to a file that does not exist yet. */
async function destination(path: string): Promise<string> {
  const link = await readlink(path).catch(() => undefined);
  return link === undefined ? path : destination(resolve(await realpath(dirname(path)), link));
}

/** Leaves the old file or the whole new one, never a part. It keeps the permissions, and the links to the name. */
export async function writeAtomically(path: string, text: string): Promise<void> {
  const old = await stat(path, { bigint: true }).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw error;
  });
  // A rename would put a plain file in the place of a pipe or a device.
  if (old && !old.isFile()) return writeFile(path, text);
  if (old) await access(path, constants.W_OK);

  const target = await destination(path);
  const draft = join(dirname(target), `.${randomUUID()}.tmp`);
  const handle = await open(draft, 'wx');
  try {
    try {
      if (old) await handle.chmod(Number(old.mode));
      await handle.writeFile(text);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  }
}

import { readFile, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { UsageError } from '@conrack/core';
import { decodeText } from '@conrack/core/files';
import { quote } from '@conrack/core/text';

const CONDITIONS = ['.', 'node', 'import', 'default'];

/** The error for a `<module>` that leads to no app. */
export const badModule = (message: string, value: string): UsageError =>
  new UsageError({ code: 'bad-file', message, option: 'module', value });

/** The file that importing a package's own name gives, from its `exports`. It may not be built yet. */
function entryOf(target: unknown): string | undefined {
  if (typeof target === 'string') return target;
  if (typeof target !== 'object' || target === null) return undefined;
  return Object.entries(target)
    .filter(([condition]) => Array.isArray(target) || CONDITIONS.includes(condition))
    .map(([, value]) => entryOf(value))
    .find(Boolean);
}

async function packageEntry(folder: string, given: string): Promise<string> {
  const refuse = (cause: string): UsageError =>
    badModule(`${quote(given)} is a folder, and ${cause}; name the file that exports the app`, given);
  let manifest: { readonly exports?: unknown; readonly main?: unknown } | null;
  try {
    manifest = JSON.parse(decodeText(await readFile(join(folder, 'package.json'))) ?? '');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw refuse(code === 'ENOENT' ? 'has no package.json' : `its package.json cannot be read (${message})`);
  }
  const entry = entryOf(manifest?.exports ?? manifest?.main);
  if (!entry) throw refuse("its package.json names no entry in 'exports' or 'main'");
  return join(given, entry);
}

async function isFolder(path: string, given: string): Promise<boolean> {
  try {
    return (await stat(path)).isDirectory();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code !== 'ENOENT' && code !== 'ENOTDIR') throw badModule(`cannot read ${quote(given)}: ${message}`, given);
    const advice = /(^|[\\/])(dist|build|lib)[\\/]/.test(given) ? '; has the app been built?' : '';
    throw badModule(`${quote(given)} does not exist${advice}`, given);
  }
}

/** The absolute path of the file that `given` names: itself, or the entry of the package in that folder. */
export async function findModule(given: string, cwd: string): Promise<string> {
  const path = resolve(cwd, given);
  if (!(await isFolder(path, given))) return path;
  const entry = await packageEntry(path, given);
  if (await isFolder(resolve(cwd, entry), entry)) throw badModule(`${quote(entry)} is a folder, not a module`, given);
  return resolve(cwd, entry);
}

import type { CliRequest } from '@conrack/core';
import type { Offer } from './offers.js';

/**
 * The files and folders whose paths start with `typed`. `~/` becomes the home folder's real path: a shell has already
 * replaced each one that it would, and the program could not open the others.
 */
export async function paths(
  typed: string,
  kind: 'file' | 'directory',
  { cwd, env }: Pick<CliRequest, 'cwd' | 'env'>,
): Promise<Offer[]> {
  // Importing the module builds every one of its exports, which costs several milliseconds on each Tab.
  const { existsSync, readdirSync, statSync } =
    globalThis.process?.getBuiltinModule?.('node:fs') ?? (await import('node:fs'));
  const isWindows = /^(?:[a-z]:|\\)\\/i.test(cwd);
  const home = (env.HOME || env.USERPROFILE)?.replace(/[/\\]$/, '');
  const isHome = home !== undefined && (isWindows ? /^~[/\\]/ : /^~\//).test(typed) && !existsSync(`${cwd}/~`);
  const path = isHome ? home + typed.slice(1) : typed;
  const folder = path.slice(0, Math.max(path.lastIndexOf('/'), isWindows ? path.lastIndexOf('\\') : -1) + 1);
  const start = path.slice(folder.length);
  const slash = folder.at(-1) ?? '/';
  // Joined by hand, since normalising `link/..` would lead to another folder than the system's.
  const place = (isWindows ? /^(?:[a-z]:|[/\\])/i : /^\//).test(folder) ? folder : `${cwd}/${folder}`;

  /** What cannot be read has nothing to offer. */
  const attempt = <T>(read: () => T): T | undefined => {
    try {
      return read();
    } catch {
      return undefined;
    }
  };

  const offers: Offer[] = start === '..' ? [{ value: path + slash, partial: true }] : [];
  for (const entry of attempt(() => readdirSync(place, { withFileTypes: true })) ?? []) {
    const { name } = entry;
    if (!name.startsWith(start) || (!start && name[0] === '.')) continue;
    // A name that is not UTF-8 comes back altered, and would name nothing.
    const isAltered = name.includes('\ufffd');
    const target = isAltered || entry.isSymbolicLink() ? attempt(() => statSync(place + name)) : entry;
    const value = (!path && name[0] === '~' ? './' : folder) + name;
    if (target?.isDirectory()) offers.push({ value: value + slash, partial: true });
    else if (kind === 'file' && (target || !isAltered)) offers.push({ value });
  }
  return offers.sort((a, b) => (a.value < b.value ? -1 : 1));
}

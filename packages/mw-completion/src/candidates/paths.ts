import type { CliRequest } from '@conrack/core';
import type { Offer } from './offers.js';

type Surroundings = Pick<CliRequest, 'cwd' | 'env'>;

/** How paths are written where the program runs. */
interface PathStyle {
  readonly separators: readonly string[];
  readonly absolute: RegExp;
}

const POSIX: PathStyle = { separators: ['/'], absolute: /^\// };
const WINDOWS: PathStyle = { separators: ['/', '\\'], absolute: /^(?:[a-z]:|[/\\])/i };

const styleOf = (cwd: string): PathStyle => (/^(?:[a-z]:|\\)\\/i.test(cwd) ? WINDOWS : POSIX);

/** What cannot be read has nothing to offer. */
function ifReadable<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** A shell has already replaced each `~/` that it would, and the program could not open the others. */
function expandHome(typed: string, { cwd, env }: Surroundings, exists: (path: string) => boolean): string {
  const home = env.HOME || env.USERPROFILE;
  const startsAtHome = styleOf(cwd).separators.some((separator) => typed.startsWith(`~${separator}`));
  if (home === undefined || !startsAtHome || exists(`${cwd}/~`)) return typed;
  return home.replace(/[/\\]$/, '') + typed.slice(1);
}

/** The files and folders whose paths start with `typed`. `~/` becomes the home folder's real path. */
export async function pathOffers(typed: string, kind: 'file' | 'directory', request: Surroundings): Promise<Offer[]> {
  // Importing the module builds every one of its exports, which costs several milliseconds on each Tab.
  const fs = globalThis.process?.getBuiltinModule?.('node:fs') ?? (await import('node:fs'));
  const { separators, absolute } = styleOf(request.cwd);
  const path = expandHome(typed, request, fs.existsSync);
  const nameStart = Math.max(...separators.map((separator) => path.lastIndexOf(separator))) + 1;
  const typedFolder = path.slice(0, nameStart);
  const typedName = path.slice(nameStart);
  const separator = typedFolder.at(-1) ?? '/';
  // Joined by hand, since normalising `link/..` would lead to another folder than the system's.
  const folder = absolute.test(typedFolder) ? typedFolder : `${request.cwd}/${typedFolder}`;

  const offers: Offer[] = typedName === '..' ? [{ value: path + separator, partial: true }] : [];
  for (const entry of ifReadable(() => fs.readdirSync(folder, { withFileTypes: true })) ?? []) {
    const { name } = entry;
    if (!name.startsWith(typedName) || (!typedName && name[0] === '.')) continue;
    // A name that is not UTF-8 comes back altered, and would name nothing.
    const mayBeAltered = name.includes('\ufffd');
    const target = mayBeAltered || entry.isSymbolicLink() ? ifReadable(() => fs.statSync(folder + name)) : entry;
    // A shell would take a leading `~` for a home folder.
    const value = !path && name[0] === '~' ? `./${name}` : typedFolder + name;
    if (target?.isDirectory()) offers.push({ value: value + separator, partial: true });
    else if (kind === 'file' && (target || !mayBeAltered)) offers.push({ value });
  }
  return offers.sort((left, right) => (left.value < right.value ? -1 : 1));
}

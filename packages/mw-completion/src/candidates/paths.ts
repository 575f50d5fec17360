import type { Offer } from './offers.js';
import { pathStyle, type Surroundings } from './path-style.js';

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
  const { homeOf, folderOf } = pathStyle();
  const home = homeOf(env);
  const startsAtHome = typed[0] === '~' && folderOf(typed.slice(0, 2)).length === 2;
  if (!home || !startsAtHome || exists(`${cwd}/~`)) return typed;
  return home.replace(/[/\\]$/, '') + typed.slice(1);
}

/** The files and folders whose paths start with `typed`. `~/` becomes the home folder's real path. */
export async function pathOffers(typed: string, kind: 'file' | 'directory', request: Surroundings): Promise<Offer[]> {
  // Importing the module builds every one of its exports, which costs several milliseconds on each Tab.
  const fs = globalThis.process?.getBuiltinModule?.('node:fs') ?? (await import('node:fs'));
  const { folderOf, locate, comparable } = pathStyle();
  const path = expandHome(typed, request, fs.existsSync);
  const typedFolder = folderOf(path);
  const typedName = path.slice(typedFolder.length);
  const nameStart = comparable(typedName);
  const separator = typedFolder.endsWith('\\') ? '\\' : '/';
  const folder = locate(typedFolder, request);

  const offers: Offer[] = typedName === '..' ? [{ value: path + separator, partial: true }] : [];
  for (const entry of ifReadable(() => fs.readdirSync(folder, { withFileTypes: true })) ?? []) {
    const { name } = entry;
    if (!comparable(name).startsWith(nameStart) || (!typedName && name[0] === '.')) continue;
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

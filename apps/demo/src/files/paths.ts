import { isAbsolute, relative, sep } from 'node:path';
import type { CliRequest } from '@conrack/core';

/** A file that the user has named. */
export interface NamedFile {
  /** As it was typed, which is how it is printed. */
  readonly name: string;
  readonly path: string;
}

type Place = Pick<CliRequest, 'cwd' | 'env'>;

const IS_WINDOWS = process.platform === 'win32';

/** Windows has `D:notes.txt` and `NUL`, and its shells leave `~` and wildcards to the program. The path type knows them. */
async function windowsPaths(name: string, { cwd, env }: Place, multiple: boolean): Promise<string[]> {
  const { parse } = await import('@conrack/mw-options');
  const result = await parse({ paths: { type: 'path', positional: true, multiple } }, ['--', name], { cwd, env });
  return result.status === 'ok' ? [result.values.paths ?? []].flat() : [];
}

/** A path from the request's folder. It is not normalised: after a symbolic link, `..` is not the step back. */
export async function locate(name: string, place: Place): Promise<NamedFile> {
  // To the path type, `-` is no file.
  const [path] = IS_WINDOWS && name !== '-' ? await windowsPaths(name, place, false) : [];
  return { name, path: path ?? (!name || isAbsolute(name) ? name : place.cwd + sep + name) };
}

/** The files of a list. On Windows, a name with wildcards stands for all that it matches. */
export async function locateAll(names: readonly string[], place: Place): Promise<NamedFile[]> {
  const files: NamedFile[] = [];
  for (const name of names) {
    const matches = IS_WINDOWS && /[*?]/.test(name) ? await windowsPaths(name, place, true) : [];
    if (!matches.length) files.push(await locate(name, place));
    for (const path of matches) files.push({ name: isAbsolute(name) ? path : relative(place.cwd, path), path });
  }
  return files;
}

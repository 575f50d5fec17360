import { readdir, readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { UsageError } from '@conrack/core';
import { quote } from '@conrack/core/text';

export interface Tarball {
  /** The package's name without its scope. */
  readonly name: string;
  readonly file: string;
  readonly content: Uint8Array;
}

const TARBALL = /^conrack-([a-z-]+)-\d+\.\d+\.\d+[\w.+-]*\.tgz$/;

function whyUnreadable({ code, message }: NodeJS.ErrnoException): string {
  if (code === 'ENOENT') return 'it does not exist';
  if (code === 'ENOTDIR') return 'it is not a folder';
  return message;
}

/** Reads the one tarball of each named package from a folder, and those of the middleware that the project may add. */
export async function readTarballs(given: string, cwd: string, names: readonly string[]): Promise<Tarball[]> {
  const refuse = (...messages: string[]): UsageError =>
    new UsageError(messages.map((message) => ({ code: 'bad-file', message, option: 'tarballs', value: given })));
  const folder = resolve(cwd, given);
  const files = await readdir(folder).catch((error: NodeJS.ErrnoException) => {
    throw refuse(`cannot read tarballs from ${quote(given)}: ${whyUnreadable(error)}`);
  });

  const matching = (name: string): { name: string; matches: string[] } => ({
    name,
    matches: files.filter((file) => TARBALL.exec(file)?.[1] === name),
  });
  const found = names.map(matching);
  const missing = found.filter(({ matches }) => !matches.length).map(({ name }) => `@conrack/${name}`);
  const problems = found
    .filter(({ matches }) => matches.length > 1)
    .map(({ matches }) => `${quote(given)} holds ${matches.sort().join(' and ')}; keep one of them`);
  if (missing.length) {
    const advice = "'npm run tarballs' in a checkout of conrack packs them";
    problems.push(`${quote(given)} has no tarball of ${missing.join(', ')}; ${advice}`);
  }
  if (problems.length) throw refuse(...problems);

  const spare = files
    .flatMap((file) => TARBALL.exec(file)?.[1] ?? [])
    .filter((name) => name.startsWith('mw-') && !names.includes(name));
  const all = [...found, ...spare.map(matching).filter(({ matches }) => matches.length === 1)];
  return Promise.all(
    all.map(async ({ name, matches: [file = ''] }) => ({ name, file, content: await readFile(join(folder, file)) })),
  );
}

import { existsSync } from 'node:fs';
import { readFile, realpath, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { UsageError } from '@conrack/core';
import { quote } from '@conrack/core/text';
import type { Plugin } from 'esbuild';

/** What is being built. */
export interface Project {
  /** The real path of the file that calls `main()`. */
  readonly program: string;
  /** The folder of its package. Every path in the built files is relative to this. */
  readonly root: string;
  /** The `--external` names. */
  readonly externals: readonly string[];
  /** What the program always loads with `import()`, as a bin that first checks Node's version does. */
  readonly startImports: readonly string[];
  /** Freezes the stack, where that comes from a config. */
  readonly plugins: readonly Plugin[];
}

/** An `import()` that begins a statement at the top level, which is told by its line not being indented. */
const START_IMPORT = /(?<=^(?:(?:const|let|var) [^=\n]+= )?(?:await |void )?import\(['"])[^'"]+/gm;

/** A folder, and then each folder above it. */
export function foldersUpFrom(folder: string): string[] {
  return folder === dirname(folder) ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}

/** The folder of a package, as an import in `from` would find it. */
export function findInstalled(name: string, from: string): string | undefined {
  return foldersUpFrom(from)
    .map((folder) => join(folder, 'node_modules', name))
    .find((folder) => existsSync(folder));
}

/** The package in `name` or `name/subpath`. */
export const packageOf = (specifier: string): string =>
  specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');

/** Whether an `--external` name, which may end in `*`, covers what a module imports. */
export function covers(external: string, specifier: string): boolean {
  if (/^[./#]|^\w:/.test(specifier)) return false;
  if (external.endsWith('*')) return specifier.startsWith(external.slice(0, -1));
  return `${specifier}/`.startsWith(`${external}/`);
}

/** The project of the `<program>` that the user typed. */
export async function findProject(given: string, externals: readonly string[], cwd: string): Promise<Project> {
  const refuse = (problem: string): UsageError =>
    new UsageError({ code: 'bad-file', message: `${quote(given)} ${problem}`, option: 'program', value: given });
  const program = await realpath(resolve(cwd, given)).catch(({ code, message }: NodeJS.ErrnoException) => {
    throw refuse(code === 'ENOENT' ? 'does not exist' : `cannot be read: ${message}`);
  });
  if ((await stat(program)).isDirectory()) throw refuse('is a folder; name the file that calls main()');

  const badExternal = externals.find((name) => /^[./#]|^\w:|\*./.test(name) || name === '');
  if (badExternal !== undefined) {
    const message = `--external takes a package's name, such as 'sharp' or '@acme/*', not ${quote(badExternal)}`;
    throw new UsageError({ code: 'invalid-value', message, option: 'external', value: badExternal });
  }
  const root = foldersUpFrom(dirname(program)).find((folder) => existsSync(join(folder, 'package.json')));
  const startImports = (await readFile(program, 'utf8')).match(START_IMPORT) ?? [];
  return { program, root: root ?? dirname(program), externals, startImports, plugins: [] };
}

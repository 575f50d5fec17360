import { realpath, stat } from 'node:fs/promises';
import { relative, resolve } from 'node:path';
import { UsageError } from '@conrack/core';
import { quote } from '@conrack/core/text';
import type { Plugin } from 'esbuild';
import { ASSETS } from '../../launcher/layout.js';
import { readModule } from '../syntax/read-module.js';
import type { Unbundled } from '../unbundled/survey.js';
import { scopeOf } from './packages.js';

/** The arguments of `conrack build`. */
export interface BuildOptions {
  readonly program: string;
  readonly out: string;
  readonly external: readonly string[];
  readonly bundle: readonly string[];
  readonly allowSkipped: readonly string[];
}

/** What is being built. */
export interface Project {
  /** The real path of the file that calls `main()`. */
  readonly program: string;
  /** The folder of its package. Every path in the built files is relative to this. */
  readonly root: string;
  /** The names given with `--external`, and with `--bundle`. */
  readonly externals: readonly string[];
  readonly forced: readonly string[];
  /** Freezes the stack, where that comes from a config. */
  readonly plugins: readonly Plugin[];
  /** Reads each script once. */
  readonly read: typeof readModule;
  readonly unbundled?: Unbundled;
}

/** The id of the module in a file: its path from the project's root, with forward slashes. */
export const idOf = ({ root }: Pick<Project, 'root'>, file: string): string =>
  relative(root, file).replaceAll('\\', '/');

/** Where one of the app's files is copied to. The copies lie to each other as the files do. */
export const assetPath = ({ root, unbundled }: Project, file: string): string =>
  `${ASSETS}/${idOf({ root: unbundled?.base ?? root }, file)}${file.endsWith('/') ? '/' : ''}`;

/** Whether one of these names, which may end in `*`, covers what a module imports. */
export function covers(names: readonly string[], specifier: string): boolean {
  if (/^[./#]|^\w:/.test(specifier)) return false;
  return names.some((name) => `${specifier}/`.startsWith(name.endsWith('*') ? name.slice(0, -1) : `${name}/`));
}

function checkNames(option: string, names: readonly string[], others: readonly string[]): void {
  for (const value of names) {
    const refuse = (problem: string): UsageError =>
      new UsageError({ code: 'invalid-value', message: `--${option} ${problem}`, option, value });
    if (/^[./#]|^\w:|\*.|^$/.test(value)) {
      throw refuse(`takes a package's name, such as 'sharp' or '@acme/*', not ${quote(value)}`);
    }
    if (covers(others, value)) throw refuse(`names ${quote(value)}, which --external leaves out`);
  }
}

/** The project of the `<program>` that the user typed. */
export async function findProject({ program: given, external, bundle }: BuildOptions, cwd: string): Promise<Project> {
  const refuse = (problem: string): UsageError =>
    new UsageError({ code: 'bad-file', message: `${quote(given)} ${problem}`, option: 'program', value: given });
  const program = await realpath(resolve(cwd, given)).catch(({ code, message }: NodeJS.ErrnoException) => {
    throw refuse(code === 'ENOENT' ? 'does not exist' : `cannot be read: ${message}`);
  });
  if ((await stat(program)).isDirectory()) throw refuse('is a folder; name the file that calls main()');
  checkNames('external', external, []);
  checkNames('bundle', bundle, external);
  if (covers(external, '@conrack/core') || covers(external, '@conrack/compose')) {
    throw new Error("conrack's core and compose are part of every build; leave them out of --external");
  }
  const known = new Map<string, ReturnType<typeof readModule>>();
  function read(file: string): ReturnType<typeof readModule> {
    const module = known.get(file) ?? readModule(file);
    known.set(file, module);
    return module;
  }
  return { program, root: scopeOf(program), externals: external, forced: bundle, plugins: [], read };
}

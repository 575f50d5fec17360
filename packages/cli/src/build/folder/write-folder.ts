import { existsSync } from 'node:fs';
import { cp, mkdir, mkdtemp, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { UsageError } from '@conrack/core';
import { quote } from '@conrack/core/text';
import { BIN, PARTS, START } from '../../launcher/layout.js';
import { isHidden } from '../unbundled/own-files.js';
import { type BuiltFolder, MARK } from './assemble-folder.js';

/** What a build puts in its folder. The launcher comes first: it is what marks the others as a build's. */
const OWN_NAMES = [BIN, START, PARTS];
/** `npm pack` would obey a package's ignore files, and a linked package may hold its repository and secrets. */
const NOT_SHIPPED = /^\.(npmignore|gitignore|git|npmrc|env(\..*)?)$/;

/** Writes the files into a new folder. */
export async function writeFiles(folder: string, { files, assets, packages }: BuiltFolder): Promise<void> {
  const copy = (source: string, name: string, filter: (file: string) => boolean): Promise<void> =>
    cp(source, join(folder, name), { recursive: true, dereference: true, filter });
  for (const [name, source] of assets) await copy(source, name, (file) => !isHidden(file));
  for (const { folder: source, path } of packages) {
    await copy(source, path, (file) => file !== join(source, 'node_modules') && !NOT_SHIPPED.test(basename(file)));
  }
  for (const [name, content] of files) {
    const file = join(folder, name);
    await mkdir(dirname(file), { recursive: true });
    await writeFile(file, content, { mode: name === BIN ? 0o777 : 0o666 });
  }
}

/** Throws unless building into this folder would replace nothing but an earlier build. */
export async function checkFolder(given: string, cwd: string, sources: readonly string[]): Promise<void> {
  const folder = resolve(cwd, given);
  const refuse = (problem: string): UsageError => {
    const message = `${quote(given)} ${problem}; give --out another folder`;
    return new UsageError({ code: 'bad-file', message, option: 'out', value: given });
  };
  const launcher = await readFile(join(folder, BIN), 'utf8').catch(({ code }: NodeJS.ErrnoException) => {
    if (code === 'ENOTDIR') throw refuse('is a file');
    return '';
  });
  const taken = OWN_NAMES.find((name) => existsSync(join(folder, name)));
  if (taken && launcher.split(/\r?\n/)[1] !== MARK) throw refuse(`holds a ${quote(taken)} that no build made`);
  const isInside = (file: string): boolean =>
    OWN_NAMES.some((name) => (file + sep).startsWith(join(folder, name, sep)));
  if (sources.some(isInside)) throw refuse('holds source files where the build would go');
}

/** Puts the build in its folder, in place of an earlier one. Nothing is replaced until all is written. */
export async function replaceBuild(given: string, cwd: string, built: BuiltFolder): Promise<void> {
  const folder = resolve(cwd, given);
  let staging: string | undefined;
  try {
    await mkdir(folder, { recursive: true });
    staging = await mkdtemp(join(folder, '.building-'));
    await writeFiles(staging, built);
    if (existsSync(join(folder, PARTS))) await rename(join(folder, PARTS), join(staging, 'earlier'));
    for (const name of OWN_NAMES) await rename(join(staging, name), join(folder, name));
  } catch (cause) {
    throw new Error(`cannot write to ${quote(given)}`, { cause });
  } finally {
    if (staging) await rm(staging, { recursive: true, force: true });
  }
}

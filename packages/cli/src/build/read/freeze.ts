import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Plugin } from 'esbuild';
import { STAND_INS } from '../../launcher/layout.js';
import type { ModuleGraph } from './module-graph.js';
import { foldersUpFrom, type Project } from './project.js';

type FreezeStack = (settings: { from: string; standIns: string }) => Plugin;

const COMPOSE = '@conrack/compose';

/** The folder of the package that a file is in, if that has a stack config. */
async function configuredPackageOf(file: string): Promise<string | undefined> {
  for (const folder of foldersUpFrom(dirname(file))) {
    const manifest = await readFile(join(folder, 'package.json'), 'latin1').catch(() => undefined);
    if (manifest === undefined) continue;
    const hasFile = ['json', 'js', 'mjs'].some((type) => existsSync(join(folder, `conrack.config.${type}`)));
    // It may be in UTF-16, or malformed. compose reads it properly, and says what is wrong.
    const text = manifest.replaceAll('\0', '');
    if (hasFile || /"conrack"\s*:\s*\{/.test(text)) return folder;
    if (text.includes('"name"')) return undefined;
  }
  return undefined;
}

/** The plugin that resolves the app's stack config, if the program uses one. It comes from the app's own compose. */
export async function freezePlugins(project: Project, { modules }: ModuleGraph): Promise<Plugin[]> {
  const uses = Object.entries(modules).flatMap(([importer, { imports }]) =>
    imports
      .filter(({ original, external }) => original === COMPOSE && !external)
      .map(({ path }) => ({ importer: resolve(project.root, importer), path })),
  );
  const [compose] = uses;
  if (!compose) return [];

  const callers = [...uses.map(({ importer }) => importer), project.program];
  const from = (await Promise.all(callers.map(configuredPackageOf))).find(Boolean);
  if (!from) return [];

  const file = resolve(project.root, compose.path, '../esbuild.js');
  if (!existsSync(file)) throw new Error(`the app's ${COMPOSE} is too old to be built; update it`);
  const { freezeStack }: { freezeStack: FreezeStack } = await import(pathToFileURL(file).href);
  return [freezeStack({ from, standIns: STAND_INS })];
}

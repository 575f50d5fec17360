import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Plugin } from 'esbuild';
import { STAND_INS } from '../../launcher/layout.js';
import type { ModuleGraph } from './module-graph.js';
import { foldersUpFrom, manifestIn } from './packages.js';
import type { Project } from './project.js';

const COMPOSE = '@conrack/compose';

const hasConfig = (folder: string): boolean =>
  typeof manifestIn(folder).conrack === 'object' ||
  ['json', 'js', 'mjs'].some((type) => existsSync(join(folder, `conrack.config.${type}`)));

/** The plugin that resolves the app's stack config, if the program uses one. It comes from the app's own compose. */
export async function freezePlugins({ root, program }: Project, { modules }: ModuleGraph): Promise<Plugin[]> {
  const composeIn = (id = '') => modules[id]?.imports.find(({ original }) => original === COMPOSE);
  const callers = Object.keys(modules).filter(composeIn);
  const compose = composeIn(callers[0]);
  const from = [...callers, program]
    .map((id) => foldersUpFrom(resolve(root, id, '..')).find((each) => hasConfig(each) || manifestIn(each).name))
    .find((folder) => folder && hasConfig(folder));
  if (!compose || !from) return [];

  const file = resolve(root, compose.path, '../esbuild.js');
  if (!existsSync(file)) throw new Error(`the app's ${COMPOSE} is too old to be built; update it`);
  const { freezeStack } = await import(pathToFileURL(file).href);
  return [freezeStack({ from, standIns: STAND_INS })];
}

import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join, resolve, sep } from 'node:path';
import type { Plugin } from 'esbuild';
import { BIN, type BuildFacts, LAZY, LICENCES, LOADER, MAPS, START, START_PLACE } from '../../launcher/layout.js';
import { LAUNCHER_FILE, LOADER_FILE } from '../../own-files.js';
import { bundleLazy } from '../bundle/bundle-lazy.js';
import { bundleStart } from '../bundle/bundle-start.js';
import { type StandIn, standInFiles } from '../bundle/stand-ins.js';
import type { Bundle, Files } from '../esbuild/run-esbuild.js';
import type { ModuleGraph } from '../read/module-graph.js';
import { ownerOf } from '../read/packages.js';
import { assetPath, type Project } from '../read/project.js';
import type { Shipped } from '../unbundled/shipped-packages.js';
import type { Unbundled } from '../unbundled/survey.js';
import { hashOf } from './file-names.js';
import { licencesOf } from './licences.js';

/** A built folder that is not yet written. */
export interface BuiltFolder {
  readonly files: Files;
  /** The app's files to copy: where each is, by its path in the built folder. */
  readonly assets: ReadonlyMap<string, string>;
  readonly packages: readonly Shipped[];
  readonly start: Bundle;
}

/** The second line of every launcher. A later build replaces only a folder that has it. */
export const MARK = '// Made by conrack build. Change the source and build again.';

async function launcherSource({ program, read }: Project, facts: BuildFacts): Promise<string> {
  // The program's own first line may give Node flags. One that names tsx or the like no longer applies.
  const { hashbang } = read(program);
  const isForNode = hashbang.includes('node') && !['tsx', 'ts-node', '-types'].some((each) => hashbang.includes(each));
  const firstLine = isForNode ? `#!${hashbang}` : '#!/usr/bin/env node';
  const launcher = await readFile(LAUNCHER_FILE, 'utf8');
  return [firstLine, MARK, '"use strict";', `const BUILD = ${JSON.stringify(facts)};`, launcher].join('\n');
}

/** Bundles the project. Only the trial build has `plugins`, and only the real one has `standIns`. */
export async function assembleFolder(
  graph: ModuleGraph,
  name: string,
  standIns: StandIn[],
  plugins: Plugin[] = [],
): Promise<BuiltFolder> {
  const { project } = graph;
  const { own, packages, importsFromText } = project.unbundled as Unbundled;
  const lazy = await bundleLazy(graph, standIns, plugins);
  const start = await bundleStart(graph, lazy.table, plugins);

  const files = standInFiles(standIns);
  for (const [file, text] of [...start.outputs, ...lazy.outputs]) {
    if (file === START) files.set(file, text);
    else files.set(`${file.endsWith('.map') ? MAPS : LAZY}/${file}`, text);
  }
  const assets = new Map<string, string>();
  for (const [file, code] of own.copies) {
    if (code === undefined) assets.set(assetPath(project, file), file);
    else files.set(assetPath(project, file), code);
  }
  const owners = Object.keys(graph.modules).map((id) => ownerOf(resolve(project.root, id)));
  const others = [...owners, ...packages].filter(
    ({ folder }) => !project.program.startsWith(folder + sep) && existsSync(join(folder, 'package.json')),
  );
  files.set(LICENCES, licencesOf(others.map(({ folder }) => folder)));
  files.set(LOADER, await readFile(LOADER_FILE));
  if (importsFromText) files.set(START_PLACE, `module.exports = ${files.get(START)}`);
  const hash = hashOf(start.outputs.get(START) ?? '', 32);
  files.set(BIN, await launcherSource(project, { name: name.replace(/[^\w-]/g, '_'), hash, importsFromText }));
  return { files, assets, packages, start };
}

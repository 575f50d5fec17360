import { readFile } from 'node:fs/promises';
import type { Plugin } from 'esbuild';
import { BIN, type BuildFacts, LAZY, MAPS, START } from '../../launcher/layout.js';
import { LAUNCHER_FILE } from '../../own-files.js';
import { bundleLazy } from '../bundle/bundle-lazy.js';
import { bundleStart } from '../bundle/bundle-start.js';
import { type StandIn, standInFiles } from '../bundle/stand-ins.js';
import type { Bundle, Files } from '../esbuild/run-esbuild.js';
import type { ModuleGraph } from '../read/module-graph.js';
import type { Project } from '../read/project.js';
import { hashOf } from './file-names.js';

/** A built folder that is not yet written. */
export interface BuiltFolder {
  readonly files: Files;
  /** The files to copy: where each is, by its path in the built folder. */
  readonly assets: ReadonlyMap<string, string>;
  readonly start: Bundle;
}

/** What differs between the trial build and the real one. */
interface Variant {
  readonly name: string;
  readonly standIns?: readonly StandIn[];
  readonly plugins?: readonly Plugin[];
}

/** The second line of every launcher. A later build replaces only a folder that has it. */
export const MARK = '// Made by conrack build. Change the source and build again.';

async function launcherSource(program: string, facts: BuildFacts): Promise<string> {
  // The program's own first line may give Node flags. One that names tsx or the like no longer applies.
  const [ownLine] = /^#!.*\bnode\b.*/.exec(await readFile(program, 'utf8')) ?? [];
  const firstLine = ownLine && !/tsx|ts-node|-types\b/.test(ownLine) ? ownLine : '#!/usr/bin/env node';
  const launcher = await readFile(LAUNCHER_FILE, 'utf8');
  return [firstLine, MARK, '"use strict";', `const BUILD = ${JSON.stringify(facts)};`, launcher].join('\n');
}

/** Bundles the project. */
export async function assembleFolder(project: Project, graph: ModuleGraph, variant: Variant): Promise<BuiltFolder> {
  const { name, standIns = [], plugins = [] } = variant;
  const lazy = await bundleLazy(project, graph, standIns, plugins);
  const start = await bundleStart(project, graph, lazy.table, plugins);

  const files = standInFiles(standIns);
  for (const [file, text] of [...start.outputs, ...lazy.outputs]) {
    if (file === START) files.set(file, text);
    else files.set(`${file.endsWith('.map') ? MAPS : LAZY}/${file}`, text);
  }
  const facts: BuildFacts = {
    name: name.replace(/[^\w-]/g, '_'),
    hash: hashOf(start.outputs.get(START) ?? '', 32),
    externals: start.externals,
  };
  files.set(BIN, await launcherSource(project.program, facts));
  return { files, assets: new Map([...start.assets, ...lazy.assets]), start };
}

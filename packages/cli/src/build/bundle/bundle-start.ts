// V8 can cache the code of a script, but on Node 20 not that of an ES module, and esbuild writes no top-level `await`
// into CommonJS. So the start file is bundled as an ES module that imports nothing, inside an async function.
import type { BuildOptions, Plugin } from 'esbuild';
import { LAZY, START } from '../../launcher/layout.js';
import { type Bundle, runEsbuild } from '../esbuild/run-esbuild.js';
import { literal, VirtualModules } from '../esbuild/virtual-modules.js';
import type { ModuleGraph } from '../read/module-graph.js';
import { linkLazyImports } from './lazy-imports.js';
import { withoutImports } from './start-imports.js';

const IMPORTER = '$import';

/** Bundles the code that every run needs. `table` runs first. */
export function bundleStart(graph: ModuleGraph, table: string, plugins: readonly Plugin[]): Promise<Bundle> {
  const { project } = graph;
  const virtual = new VirtualModules(project.root);
  // The program's exports are used, so that it stays even where its package.json says `"sideEffects": false`.
  const entry = `import ${literal(virtual.add('table', table))};
import * as main from ${literal(project.program)};
$program.exports.main = main;`;
  const options: BuildOptions = {
    entryPoints: { [START.replace('.cjs', '')]: virtual.add('start', entry) },
    outExtension: { '.js': '.cjs' },
    sourcemap: 'external',
    // Every run reads this file, and a quarter of it would be spaces. Node shows the whole line of an uncaught error.
    minifyWhitespace: true,
    lineLimit: 200,
    banner: { js: `(async function ($program, require, ${IMPORTER}) {\n"use strict";` },
    footer: { js: '})' },
    plugins: [virtual, ...plugins, withoutImports(graph, virtual), linkLazyImports(graph, `./${LAZY}`)],
  };
  return runEsbuild(project, options, IMPORTER);
}

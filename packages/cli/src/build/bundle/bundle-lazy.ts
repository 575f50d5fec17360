import type { Plugin } from 'esbuild';
import { PROGRAM_SYMBOL } from '../../launcher/layout.js';
import { runEsbuild } from '../esbuild/run-esbuild.js';
import { literal, VirtualModules } from '../esbuild/virtual-modules.js';
import { fileNameFor } from '../folder/file-names.js';
import type { ModuleGraph } from '../read/module-graph.js';
import { idOf } from '../read/project.js';
import { linkLazyImports, needsLazyFile } from './lazy-imports.js';
import { listingSource, proxySource } from './shared-modules.js';
import { type StandIn, standInEntry } from './stand-ins.js';

const BANNER = `const $program = globalThis[Symbol.for(${literal(PROGRAM_SYMBOL)})], require = $program.require;`;

/**
 * An ES module cannot export names that are only known when it runs, as those of CommonJS and of a proxy are. But
 * `import()` of a module that exports `then` gives whatever that resolves to.
 */
function entrySource(file: string, isCommonJs: boolean): string {
  const exports = isCommonJs
    ? `const all = require(${literal(file)}), exports = { ...all, default: all };`
    : `import * as exports from ${literal(file)};`;
  return `${exports}\nexport const then = (resolve) => resolve(exports);`;
}

/** Bundles all that is loaded on demand, as ES modules that share their code. The start file needs the `table`. */
export async function bundleLazy(graph: ModuleGraph, standIns: readonly StandIn[], plugins: readonly Plugin[]) {
  const { project, modules, eager, cyclic } = graph;
  const lazy = Object.keys(modules).flatMap((id) => graph.targetsOf(id, (edge) => needsLazyFile(graph, edge, id)));
  const targets = new Set([...cyclic, ...lazy]);
  const roots = [...targets, ...standIns.map(({ file }) => idOf(project, file))];
  const isShared = (id: string): boolean => eager.has(id) && !!graph.scriptOf(id);
  const shared = [...graph.reach(roots, (edge, id) => !isShared(id) && !graph.isLazy(edge, id))]
    .filter(isShared)
    .sort();

  const virtual = new VirtualModules(project.root);
  const entryPoints: Record<string, string> = {};
  for (const id of targets) {
    const source = entrySource(graph.scriptOf(id) as string, modules[id]?.format === 'cjs');
    entryPoints[fileNameFor(id)] = virtual.add(`lazy/${id}`, source);
  }
  for (const standIn of standIns) {
    entryPoints[standIn.lazyName] = virtual.add(`peer/${standIn.specifier}`, standInEntry(standIn));
  }

  const proxies: Plugin = {
    name: 'proxies',
    setup(bundler) {
      bundler.onLoad({ filter: /^/, namespace: 'file' }, ({ path }) => {
        const id = idOf(project, path);
        return shared.includes(id) ? { contents: proxySource(graph, id, virtual) } : undefined;
      });
    },
  };
  const { outputs } = await runEsbuild(project, {
    entryPoints,
    splitting: true,
    outExtension: { '.js': '.mjs' },
    sourcemap: 'external',
    banner: { js: BANNER },
    plugins: [virtual, ...plugins, linkLazyImports(graph, '.'), proxies],
  });
  return { outputs, table: shared.map((id) => listingSource(graph, id)).join('\n') };
}

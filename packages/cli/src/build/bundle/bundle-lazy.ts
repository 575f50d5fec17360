import { resolve } from 'node:path';
import type { Plugin } from 'esbuild';
import { PROGRAM_SYMBOL } from '../../launcher/layout.js';
import { type Bundle, runEsbuild } from '../esbuild/run-esbuild.js';
import { literal, VirtualModules } from '../esbuild/virtual-modules.js';
import { fileNameFor } from '../folder/file-names.js';
import { idOf, isScript, type ModuleGraph, staticClosure } from '../read/module-graph.js';
import type { Project } from '../read/project.js';
import { lazyTargets, linkLazyImports } from './lazy-imports.js';
import { factsOf, proxySource, tableSource } from './shared-modules.js';
import { type StandIn, standInEntry } from './stand-ins.js';
import { withoutImports } from './start-imports.js';

/** The lazy files, and the code that the start file needs in order to serve them. */
export interface LazyBundle extends Bundle {
  readonly table: string;
}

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

/** The modules of the start file that the lazy code below these roots imports. */
function sharedModules(project: Project, { modules, eager }: ModuleGraph, roots: readonly string[]): string[] {
  const isShared = (id: string): boolean => eager.has(id) && isScript(project, id);
  const lazyModules = Object.fromEntries(Object.entries(modules).filter(([id]) => !isShared(id)));
  return [...staticClosure(project, lazyModules, roots)].filter(isShared).sort();
}

/** Bundles all that is loaded on demand, as ES modules that share their code. */
export async function bundleLazy(
  project: Project,
  graph: ModuleGraph,
  standIns: readonly StandIn[],
  plugins: readonly Plugin[],
): Promise<LazyBundle> {
  const targets = [...lazyTargets(project, graph)];
  const shared = sharedModules(project, graph, [...targets, ...standIns.map(({ file }) => idOf(project, file))]);
  const asInStart = new VirtualModules(project.root);
  const facts = await factsOf(project, shared, [asInStart, withoutImports(project, graph, asInStart, new Set())]);

  const virtual = new VirtualModules(project.root);
  const entryPoints: Record<string, string> = {};
  for (const id of targets) {
    const source = entrySource(resolve(project.root, id), graph.modules[id]?.format === 'cjs');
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
        return shared.includes(id) ? { contents: proxySource(id, graph, virtual, facts) } : undefined;
      });
    },
  };
  const bundle = await runEsbuild(project, {
    entryPoints,
    splitting: true,
    outExtension: { '.js': '.mjs' },
    sourcemap: 'external',
    sourcesContent: false,
    banner: { js: BANNER },
    plugins: [virtual, ...plugins, linkLazyImports(project, graph, '.'), proxies],
  });
  return { ...bundle, table: tableSource(project, shared, facts.waiting) };
}

// The start file is a function, so it can hold no `import` statement.
import type { Plugin } from 'esbuild';
import { isExternal, isRuntimeModule } from '../esbuild/run-esbuild.js';
import { literal, VirtualModules } from '../esbuild/virtual-modules.js';
import { idOf, type ModuleGraph, staticClosure } from '../read/module-graph.js';
import type { Project } from '../read/project.js';
import { esmProxy } from './shared-modules.js';

/** The modules that a `require` leads to. They cannot wait for anything. */
function requiredModules(project: Project, { modules }: ModuleGraph): Set<string> {
  const edges = Object.values(modules).flatMap(({ imports }) => imports);
  const required = edges.filter(({ kind, external }) => kind === 'require-call' && !external).map(({ path }) => path);
  return staticClosure(project, modules, required);
}

/**
 * Replaces each `import` statement that would be left in the bundle. An `--external` module is imported in its turn,
 * as after `dotenv/config`. Where its importer cannot wait, it is added to `early`, which the launcher imports first.
 */
export function withoutImports(
  project: Project,
  graph: ModuleGraph,
  virtual: VirtualModules,
  early: Set<string>,
): Plugin {
  const required = requiredModules(project, graph);
  return {
    name: 'without-imports',
    setup(bundler) {
      bundler.onResolve({ filter: /^[^./]/ }, ({ path, kind, importer, with: attributes }) => {
        if (kind !== 'import-statement' || !(isRuntimeModule(path) || isExternal(project, path))) return undefined;
        if (isRuntimeModule(path) || attributes.type === 'json') {
          const builtin = virtual.add(`require/${path}.cjs`, `module.exports = require(${literal(path)});`);
          return { ...VirtualModules.resolved(builtin), sideEffects: false };
        }
        if (!required.has(idOf(project, importer))) {
          const proxy = esmProxy(path, virtual, { awaited: `import(${literal(path)})` });
          return VirtualModules.resolved(virtual.add(`external/${path}`, proxy));
        }
        early.add(path);
        return VirtualModules.resolved(virtual.add(`early/${path}`, esmProxy(path, virtual)));
      });
    },
  };
}

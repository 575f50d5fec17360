// The start file is a function, so it can hold no `import` statement.
import { posix } from 'node:path';
import type { Plugin } from 'esbuild';
import { LAZY } from '../../launcher/layout.js';
import { reexportSource } from '../esbuild/edit-sources.js';
import { externalPath, isRuntimeModule } from '../esbuild/run-esbuild.js';
import { literal, VirtualModules } from '../esbuild/virtual-modules.js';
import { fileNameFor, hashOf } from '../folder/file-names.js';
import type { ModuleGraph } from '../read/module-graph.js';
import { idOf } from '../read/project.js';
import { esmProxy } from './shared-modules.js';

/** Replaces each `import` statement that would be left. Its module is loaded in its turn, as after `dotenv/config`. */
export function withoutImports({ project, required, cyclic }: ModuleGraph, virtual: VirtualModules): Plugin {
  return {
    name: 'without-imports',
    setup(bundler) {
      bundler.onResolve({ filter: /^[^./]/ }, ({ path, kind, importer, with: attributes }) => {
        const target = externalPath(project, path);
        if (kind !== 'import-statement' || !target) return undefined;
        if (isRuntimeModule(path) || attributes.type === 'json') {
          const builtin = virtual.add(`require/${path}.cjs`, `module.exports = require(${literal(path)});`);
          return { ...VirtualModules.resolved(builtin), sideEffects: false };
        }
        const specifier = target === path ? path : `./${posix.join(LAZY, target)}`;
        const load = required.has(idOf(project, importer))
          ? `$program.importNow(${literal(specifier)})`
          : `await import(${literal(`built:${specifier}`)})`;
        const id = `external/${hashOf(load, 10)}`;
        return VirtualModules.resolved(virtual.add(id, esmProxy(virtual, id, load)));
      });
      bundler.onLoad({ filter: /^/, namespace: 'file' }, ({ path }) => {
        const id = idOf(project, path);
        return cyclic.has(id)
          ? { contents: reexportSource(project, path, `${LAZY}/${fileNameFor(id)}.mjs`) }
          : undefined;
      });
    },
  };
}

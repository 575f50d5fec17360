import type { Plugin } from 'esbuild';
import { fileNameFor } from './file-names.js';
import { idOf, isLazyImport, type ModuleGraph } from './module-graph.js';
import type { Project } from './project.js';

/** The modules that get a lazy file: those that an `import()` names, unless it and they are both in the start file. */
export function lazyTargets(project: Project, { modules, eager }: ModuleGraph): Set<string> {
  const targets = Object.entries(modules).flatMap(([id, { imports }]) =>
    imports.filter((edge) => isLazyImport(project, id, edge) && !(eager.has(id) && eager.has(edge.path))),
  );
  return new Set(targets.map(({ path }) => path));
}

/** Points each such `import()` at its lazy file. `folder` leads there from the file that is being written. */
export function linkLazyImports(project: Project, { modules, eager }: ModuleGraph, folder: string): Plugin {
  return {
    name: 'link-lazy-imports',
    setup(bundler) {
      bundler.onResolve({ filter: /^/, namespace: 'file' }, ({ kind, path, importer }) => {
        if (kind !== 'dynamic-import') return undefined;
        const id = idOf(project, importer);
        const edge = modules[id]?.imports.find((each) => each.kind === kind && (each.original ?? each.path) === path);
        if (!edge || !isLazyImport(project, id, edge) || (eager.has(id) && eager.has(edge.path))) return undefined;
        return { path: `${folder}/${fileNameFor(edge.path)}.mjs`, external: true };
      });
    },
  };
}

import type { Plugin } from 'esbuild';
import { fileNameFor } from '../folder/file-names.js';
import { type Import, idOf, isLazyImport, type ModuleGraph } from '../read/module-graph.js';
import type { Project } from '../read/project.js';

/** Whether an import leads to a lazy file: it is an `import()`, and its two ends are not both in the start file. */
function needsLazyFile(project: Project, { eager }: ModuleGraph, importer: string, edge: Import): boolean {
  return isLazyImport(project, importer, edge) && !(eager.has(importer) && eager.has(edge.path));
}

/** The modules that get a lazy file. */
export function lazyTargets(project: Project, graph: ModuleGraph): Set<string> {
  const targets = Object.entries(graph.modules).flatMap(([id, { imports }]) =>
    imports.filter((edge) => needsLazyFile(project, graph, id, edge)),
  );
  return new Set(targets.map(({ path }) => path));
}

/** Points each such `import()` at its lazy file. `folder` leads there from the file that is being written. */
export function linkLazyImports(project: Project, graph: ModuleGraph, folder: string): Plugin {
  return {
    name: 'link-lazy-imports',
    setup(bundler) {
      bundler.onResolve({ filter: /^/, namespace: 'file' }, ({ kind, path, importer }) => {
        if (kind !== 'dynamic-import') return undefined;
        const id = idOf(project, importer);
        const edge = graph.modules[id]?.imports.find(
          (each) => each.kind === kind && (each.original ?? each.path) === path,
        );
        if (!edge || !needsLazyFile(project, graph, id, edge)) return undefined;
        return { path: `${folder}/${fileNameFor(edge.path)}.mjs`, external: true };
      });
    },
  };
}

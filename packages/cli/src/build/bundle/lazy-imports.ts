import type { Plugin } from 'esbuild';
import { fileNameFor } from '../folder/file-names.js';
import type { Import, ModuleGraph } from '../read/module-graph.js';
import { idOf } from '../read/project.js';

/** Whether an import leads to a lazy file: it is an `import()`, and its two ends are not both in the start file. */
export function needsLazyFile(graph: ModuleGraph, edge: Import, importer: string): boolean {
  return graph.isLazy(edge, importer) && !(graph.eager.has(importer) && graph.eager.has(edge.path));
}

/** Points each such `import()` at its lazy file. `folder` leads there from the file that is being written. */
export function linkLazyImports(graph: ModuleGraph, folder: string): Plugin {
  return {
    name: 'link-lazy-imports',
    setup(bundler) {
      bundler.onResolve({ filter: /^/, namespace: 'file' }, ({ kind, path, importer }) => {
        const id = idOf(graph.project, importer);
        const edge = graph.modules[id]?.imports.find((each) => each.kind === kind && each.original === path);
        if (!edge || !needsLazyFile(graph, edge, id)) return undefined;
        return { path: `${folder}/${fileNameFor(edge.path)}.mjs`, external: true };
      });
    },
  };
}

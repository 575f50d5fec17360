import { existsSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import type { Metafile } from 'esbuild';
import { runEsbuild } from '../esbuild/run-esbuild.js';
import { literal, VirtualModules } from '../esbuild/virtual-modules.js';
import type { Project } from './project.js';

/** What imports what. A module is known by its id: its path from the project's root, with forward slashes. */
export interface ModuleGraph {
  readonly modules: Metafile['inputs'];
  /** The modules that the program reaches with no `import()`. They make up the start file. */
  readonly eager: ReadonlySet<string>;
  readonly warnings: readonly string[];
}

/** One import of a module. */
export type Import = Metafile['inputs'][string]['imports'][number];

/** Help is asked for so often that it belongs in the start file, which has the cache. It still runs only on demand. */
const HELP_SCREENS = /(^|\/)mw-help\/dist\/screens\.js$/;

/** The id of the module in this file. */
export const idOf = ({ root }: Project, file: string): string => relative(root, file).replaceAll('\\', '/');

/** Whether an id is a file of code. Data such as JSON is copied to where it is used, and esbuild has ids of its own. */
export const isScript = ({ root }: Project, id: string): boolean =>
  /\.([cm]?[jt]s|[jt]sx)$/.test(id) && existsSync(resolve(root, id));

/** Whether this is an `import()` of one script. esbuild keeps those of a pattern, such as `./${name}.js`, together. */
export function isLazyImport(project: Project, importer: string, edge: Import): boolean {
  const { kind, path, external, original = path } = edge;
  if (kind !== 'dynamic-import' || external || HELP_SCREENS.test(path)) return false;
  if (project.startImports.includes(original) && importer === idOf(project, project.program)) return false;
  return isScript(project, importer) && isScript(project, path);
}

/** These modules, and all that they import with no `import()`. */
export function staticClosure(project: Project, modules: Metafile['inputs'], roots: Iterable<string>): Set<string> {
  const reached = new Set(roots);
  for (const id of reached) {
    for (const edge of modules[id]?.imports ?? []) {
      if (!edge.external && !isLazyImport(project, id, edge)) reached.add(edge.path);
    }
  }
  return reached;
}

/** Reads the program and all that it can load. `alsoFiles` are further modules that the build is to hold. */
export async function readGraph(project: Project, alsoFiles: readonly string[] = []): Promise<ModuleGraph> {
  const virtual = new VirtualModules(project.root);
  const imports = [project.program, ...alsoFiles].map((file) => `import(${literal(file)});`);
  const entry = virtual.add('graph', imports.join('\n'));
  const { metafile, warnings } = await runEsbuild(project, { entryPoints: { graph: entry }, plugins: [virtual] });
  const { [entry]: _entry, ...modules } = metafile.inputs;
  return { modules, warnings, eager: staticClosure(project, modules, [idOf(project, project.program)]) };
}

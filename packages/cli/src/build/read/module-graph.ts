import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Metafile } from 'esbuild';
import { isRuntimeModule, runEsbuild } from '../esbuild/run-esbuild.js';
import { literal, VirtualModules } from '../esbuild/virtual-modules.js';
import { isScript } from '../syntax/read-module.js';
import { idOf, type Project } from './project.js';

/** One import of a module. */
export type Import = Metafile['inputs'][string]['imports'][number];

/** Help is asked for so often that it belongs in the start file, which has the cache. It still runs only on demand. */
const HELP_SCREENS = 'mw-help/dist/screens.js';

const isStatement = ({ kind }: Import): boolean => kind === 'import-statement';

/** What imports what. A module is known by its id. */
export class ModuleGraph {
  readonly project: Project;
  readonly modules: Metafile['inputs'];
  /** The modules that the program reaches with no `import()`. They make up the start file. */
  readonly eager: ReadonlySet<string>;
  /** The modules that a `require` leads to. They cannot wait for anything. */
  readonly required: ReadonlySet<string>;
  /**
   * Modules that the start file imports from a lazy file, since they wait for something and are in a cycle. esbuild
   * would make each a function that awaits those of its imports, and two of them would wait for each other for ever.
   */
  readonly cyclic: ReadonlySet<string>;

  constructor(project: Project, modules: Metafile['inputs']) {
    this.project = project;
    this.modules = modules;
    const edges = Object.values(modules).flatMap(({ imports }) => imports);
    this.required = this.reach(
      edges.filter(({ kind }) => kind === 'require-call').map(({ path }) => path),
      isStatement,
    );
    const program = idOf(project, project.program);
    const isInCycle = (id: string): boolean => this.reach(this.targetsOf(id, isStatement), isStatement).has(id);
    const all = [...this.reach([program], (edge, id) => !this.isLazy(edge, id))];
    const cyclic = new Set(all.filter((id) => isInCycle(id) && this.waits(id)));
    const reached = [...this.reach([program], (edge, id) => !cyclic.has(id) && !this.isLazy(edge, id))];
    this.cyclic = new Set(reached.filter((id) => cyclic.has(id)));
    this.eager = new Set(reached.filter((id) => !cyclic.has(id)));
  }

  /** The file of a module, if it is a script. */
  scriptOf(id: string): string | undefined {
    const file = resolve(this.project.root, id);
    return isScript(file) && existsSync(file) ? file : undefined;
  }

  /** Whether this is an `import()` of one script. esbuild keeps those of a pattern, such as `./${name}.js`, together. */
  isLazy({ kind, path, external, original = path }: Import, importer: string): boolean {
    if (kind !== 'dynamic-import' || external || path.endsWith(HELP_SCREENS)) return false;
    const { program, read } = this.project;
    const file = this.scriptOf(importer);
    return !!file && !!this.scriptOf(path) && !(file === program && read(program).startImports.includes(original));
  }

  /** The bundled modules that one imports, by the imports that pass a test. */
  targetsOf(id: string, follows: (edge: Import, importer: string) => boolean): string[] {
    return (this.modules[id]?.imports ?? [])
      .filter((edge) => !edge.external && follows(edge, id))
      .map(({ path }) => path);
  }

  /** These modules, and all that they lead to. */
  reach(roots: Iterable<string>, follows: (edge: Import, importer: string) => boolean): Set<string> {
    const reached = new Set(roots);
    for (const id of reached) for (const target of this.targetsOf(id, follows)) reached.add(target);
    return reached;
  }

  /** Whether a module, or one that it imports, has a top-level `await` or waits for a module that is not bundled. */
  waits(id: string): boolean {
    const isAwaited = (edge: Import): boolean => isStatement(edge) && !!edge.external && !isRuntimeModule(edge.path);
    return (
      !this.required.has(id) &&
      [...this.reach([id], isStatement)].some((each) => {
        const file = this.scriptOf(each);
        return this.modules[each]?.imports.some(isAwaited) || (file && this.project.read(file).hasTopLevelAwait);
      })
    );
  }
}

/** Reads the program and all that it can load. `alsoFiles` are further modules that the build is to hold. */
export async function readGraph(project: Project, alsoFiles: readonly string[] = []) {
  const virtual = new VirtualModules(project.root);
  const imports = [project.program, ...alsoFiles].map((file) => `import(${literal(file)});`);
  const entry = virtual.add('graph', imports.join('\n'));
  const { metafile, warnings } = await runEsbuild(project, { entryPoints: { graph: entry }, plugins: [virtual] });
  const { [entry]: _entry, ...modules } = metafile.inputs;
  return { graph: new ModuleGraph(project, modules), warnings };
}

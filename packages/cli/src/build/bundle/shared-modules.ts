// A module that both the start file and a lazy file import must run once. So it stays in the start file, which lists
// it in `$program.modules`, and the lazy file gets a proxy that looks it up there.
import { resolve } from 'node:path';
import { type BuildFailure, build, type Plugin } from 'esbuild';
import { commonOptions } from '../esbuild/run-esbuild.js';
import { literal, type VirtualModules } from '../esbuild/virtual-modules.js';
import type { ModuleGraph } from '../read/module-graph.js';
import type { Project } from '../read/project.js';

const slotOf = (id: string): string => `$program.modules[${literal(id)}]`;

/** What a proxy has to know of the modules that it may stand for. */
export interface SharedFacts {
  /** Those that have a top-level `await`, or import one. */
  readonly waiting: ReadonlySet<string>;
  readonly withoutDefault: ReadonlySet<string>;
}

/** Asks esbuild, which refuses to `require` a module that waits and to import a name that is missing. */
export async function factsOf(
  project: Project,
  ids: readonly string[],
  plugins: readonly Plugin[],
): Promise<SharedFacts> {
  async function refused(lineFor: (file: string, index: number) => string): Promise<Set<string>> {
    const contents = ids.map((id, index) => lineFor(literal(resolve(project.root, id)), index)).join('\n');
    const options = commonOptions(project, plugins);
    const errors = await build({ ...options, stdin: { contents, resolveDir: project.root } }).then(
      () => [],
      (failure: BuildFailure) => failure.errors,
    );
    const lines = errors.filter(({ location }) => location?.file === '<stdin>').map(({ location }) => location?.line);
    return new Set(ids.filter((_, index) => lines.includes(index + 1)));
  }
  return {
    waiting: await refused((file) => `require(${file});`),
    withoutDefault: await refused((file, index) => `export { default as default${index} } from ${file};`),
  };
}

/** The code that lists these modules. Each runs when it is first imported, by the start file or a lazy one. */
export function tableSource({ root }: Project, ids: Iterable<string>, waiting: ReadonlySet<string>): string {
  const load = (id: string): string => `${waiting.has(id) ? 'import' : 'require'}(${literal(resolve(root, id))})`;
  return [...ids].map((id) => `${slotOf(id)} = () => ${load(id)};`).join('\n');
}

interface ProxySettings {
  /** Code for a promise of the exports, where they have to be waited for. */
  readonly awaited?: string | undefined;
  readonly hasDefault?: boolean;
}

/** An ES module with the exports of a listed one. Through `export *` of CommonJS, its bindings stay live. */
export function esmProxy(
  id: string,
  virtual: VirtualModules,
  { awaited, hasDefault = true }: ProxySettings = {},
): string {
  const slot = slotOf(id);
  const wait = awaited && virtual.add(`wait/${id}`, `const exports = await ${awaited}; ${slot} = () => exports;`);
  const exports = virtual.add(`exports/${id}.cjs`, `module.exports = ${slot}();`);
  return `${wait ? `import ${literal(wait)};` : ''}
export * from ${literal(exports)};
${hasDefault ? `export default ${slot}().default;` : ''}`;
}

/** What a lazy file has in place of a module of the start file. */
export function proxySource(id: string, graph: ModuleGraph, virtual: VirtualModules, facts: SharedFacts): string {
  const format = graph.modules[id]?.format;
  if (format === 'esm') {
    const awaited = facts.waiting.has(id) ? `${slotOf(id)}()` : undefined;
    return esmProxy(id, virtual, { awaited, hasDefault: !facts.withoutDefault.has(id) });
  }
  return format === 'cjs' ? `module.exports = ${slotOf(id)}();` : `${slotOf(id)}();`;
}

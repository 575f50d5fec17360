// A module that both the start file and a lazy file import must run once. So it stays in the start file, which lists
// it in `$program.modules`, and the lazy file gets a proxy that looks it up there.
import { resolve } from 'node:path';
import { type BuildFailure, build } from 'esbuild';
import type { ModuleGraph } from './module-graph.js';
import type { Project } from './project.js';
import { commonOptions } from './run-esbuild.js';
import { literal, type VirtualModules } from './virtual-modules.js';

const slotOf = (id: string): string => `$program.modules[${literal(id)}]`;

/** The ids of the modules that have a top-level `await`, or import one. esbuild refuses to `require` just those. */
export async function modulesThatWait(project: Project, ids: readonly string[]): Promise<Set<string>> {
  const contents = ids.map((id) => `require(${literal(resolve(project.root, id))});`).join('\n');
  const errors = await build({ ...commonOptions(project), stdin: { contents, resolveDir: project.root } }).then(
    () => [],
    (failure: BuildFailure) => failure.errors,
  );
  const lines = errors.filter(({ location }) => location?.file === '<stdin>').map(({ location }) => location?.line);
  return new Set(ids.filter((_, index) => lines.includes(index + 1)));
}

/** The code that lists these modules. Each runs when it is first imported, by the start file or a lazy one. */
export function tableSource({ root }: Project, ids: Iterable<string>, waiting: ReadonlySet<string>): string {
  const load = (id: string): string => `${waiting.has(id) ? 'import' : 'require'}(${literal(resolve(root, id))})`;
  return [...ids].map((id) => `${slotOf(id)} = () => ${load(id)};`).join('\n');
}

/** An ES module with the exports of a listed one. Through `export *` of CommonJS, its bindings stay live. */
export function esmProxy(id: string, virtual: VirtualModules, waits = false): string {
  const slot = slotOf(id);
  const wait = waits && virtual.add(`wait/${id}`, `const exports = await ${slot}(); ${slot} = () => exports;`);
  const exports = virtual.add(`exports/${id}.cjs`, `module.exports = ${slot}();`);
  return `${wait ? `import ${literal(wait)};` : ''}
export * from ${literal(exports)};
export default ${slot}().default;`;
}

/** What a lazy file has in place of a module of the start file. */
export function proxySource(id: string, graph: ModuleGraph, virtual: VirtualModules, waits: boolean): string {
  const format = graph.modules[id]?.format;
  if (format === 'esm') return esmProxy(id, virtual, waits);
  return format === 'cjs' ? `module.exports = ${slotOf(id)}();` : `${slotOf(id)}();`;
}

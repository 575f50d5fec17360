// A module that both the start file and a lazy file import must run once. So it stays in the start file, which lists
// it in `$program.modules`, and the lazy file gets a proxy that looks it up there.
import { literal, type VirtualModules } from '../esbuild/virtual-modules.js';
import type { ModuleGraph } from '../read/module-graph.js';

const slotOf = (id: string): string => `$program.modules[${literal(id)}]`;

/** The code that lists a module. It runs when it is first imported, by the start file or a lazy one. */
export const listingSource = (graph: ModuleGraph, id: string): string =>
  `${slotOf(id)} = () => ${graph.waits(id) ? 'import' : 'require'}(${literal(graph.scriptOf(id))});`;

/** An ES module with the exports that some code gives. Through `export *` of CommonJS, its bindings stay live. */
export function esmProxy(virtual: VirtualModules, id: string, load: string, hasDefault = true): string {
  const slot = `$program.exports[${literal(id)}]`;
  const loader = virtual.add(`load/${id}`, `${slot} = ${load};`);
  const exports = virtual.add(`exports/${id}.cjs`, `module.exports = ${slot};`);
  return `import ${literal(loader)};
export * from ${literal(exports)};
${hasDefault ? `export default ${slot}.default;` : ''}`;
}

/** What a lazy file has in place of a module of the start file. */
export function proxySource(graph: ModuleGraph, id: string, virtual: VirtualModules): string {
  const format = graph.modules[id]?.format;
  if (format !== 'esm') return format === 'cjs' ? `module.exports = ${slotOf(id)}();` : `${slotOf(id)}();`;
  const { hasDefault } = graph.project.read(graph.scriptOf(id) as string);
  return esmProxy(virtual, id, `${graph.waits(id) ? 'await ' : ''}${slotOf(id)}()`, hasDefault);
}

import { quote } from '@conrack/core/text';
import type { Entry } from '../config/stack-config.js';
import { StackConfigError } from '../stack-config-error.js';
import { instantiateEntry } from './entry-middleware.js';
import type { Exports, Layer } from './import-entry.js';

/** The middleware of a config in listed order, and where each came from, by its name. */
export interface Stack {
  readonly layers: Set<Layer>;
  readonly origins: Record<string, string>;
}

function addLayer({ layers, origins }: Stack, layer: Layer, entry: Entry): void {
  if (layers.has(layer)) return;
  const name = layer.name || 'anonymous';
  if (origins[name] && name !== 'anonymous') {
    const problem = `a middleware named ${quote(name)} is in the stack already (${origins[name]})`;
    throw new StackConfigError(entry.where, `${problem}; remove or disable one`);
  }
  origins[name] = entry.origin;
  layers.add(layer);
}

/**
 * Makes the middleware of these entries. It asks `exportsOf` for all their modules at once, but calls their factories
 * and reports a failure in listed order. How an entry leads to a module is the caller's business.
 */
export async function instantiateStack(
  entries: readonly Entry[],
  exportsOf: (entry: Entry) => Promise<Exports | undefined>,
): Promise<Stack> {
  const stack: Stack = { layers: new Set(), origins: Object.create(null) };
  stack.origins.compose = '@conrack/compose';

  const modules = await Promise.allSettled(entries.map(exportsOf));
  for (const [index, module] of modules.entries()) {
    if (module.status === 'rejected') throw module.reason;
    const entry = entries[index] as Entry;
    for (const layer of await instantiateEntry(entry, module.value)) addLayer(stack, layer, entry);
  }
  return stack;
}

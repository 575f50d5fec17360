import type { Middleware } from '@conrack/core';
import type { Entry } from '../config/stack-config.js';
import { instantiateEntry } from '../instantiate/entry-middleware.js';
import { importEntry, type Layer, withFields } from '../instantiate/import-entry.js';
import { hasManifest, installedIn } from '../packages/package.js';
import { resolveEntry } from '../resolve/resolve-entry.js';
import { messageOf } from '../stack-config-error.js';
import type { InstalledPlugin, LoadAttempt } from './plugin.js';

/** How long a plugin has to load. One that never does must not keep `plugins remove` from running. */
const TIME_LIMIT_SECONDS = 10;

async function withinTimeLimit<Result>(load: () => Promise<Result>): Promise<Result> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const timeout = new Promise<never>((_, reject) => {
    const giveUp = (): void => reject(new Error(`it did not load within ${TIME_LIMIT_SECONDS} s`));
    timer = setTimeout(giveUp, TIME_LIMIT_SECONDS * 1000);
  });
  try {
    return await Promise.race([load(), timeout]);
  } finally {
    clearTimeout(timer);
  }
}

async function layersOf({ name, root }: InstalledPlugin, coreVersion: string | undefined): Promise<Layer[]> {
  // Were it missing, the search would go on through the folders above.
  if (!hasManifest(installedIn(root, name))) throw new Error(`it is missing from ${root}`);
  const entry: Entry = { kind: 'package', use: name, from: root, where: name, label: name, origin: name };
  const file = await resolveEntry(entry, coreVersion);
  return instantiateEntry(entry, await importEntry(file, entry.where));
}

/** The plugin's own commands may list its middleware in their `use`, so the object is kept unless it is frozen. */
function asOptional(layer: Layer, pluginName: string): Middleware {
  if (typeof layer === 'object' && Reflect.set(layer, 'optional', pluginName)) return layer;
  return withFields(layer, { optional: pluginName });
}

/** The attempt that ended in this error. The warning names the plugin, so its problem need not start with the name. */
export function failedAttempt(plugin: InstalledPlugin, error: unknown): LoadAttempt {
  const message = messageOf(error);
  const prefix = `${plugin.name}: `;
  return { ...plugin, middleware: [], problem: message.startsWith(prefix) ? message.slice(prefix.length) : message };
}

/** Loads a plugin's middleware, less any that the app's own stack has. It never rejects. */
export async function loadPlugin(
  plugin: InstalledPlugin,
  coreVersion: string | undefined,
  appLayers: ReadonlySet<Layer>,
): Promise<LoadAttempt> {
  try {
    const layers = await withinTimeLimit(() => layersOf(plugin, coreVersion));
    const added = layers.filter((layer) => !appLayers.has(layer));
    return { ...plugin, middleware: added.map((layer) => asOptional(layer, plugin.name)) };
  } catch (error) {
    return failedAttempt(plugin, error);
  }
}

import type { Middleware, Use } from '@conrack/core';
import type { Entry } from './config/entry.js';
import { listEntries } from './config/list-entries.js';
import { type Exports, importEntry } from './instantiate/import-entry.js';
import { instantiateStack } from './instantiate/stack.js';
import { findApp, findCore } from './packages/find-package.js';
import { plugins } from './plugins-command/plugins.js';
import { resolveEntry } from './resolve/resolve-entry.js';
import type { StackSettings } from './settings.js';
import { loadUserPlugins } from './user-plugins/load-user-plugins.js';
import { USER_PLUGINS_SERVICE } from './user-plugins/plugin.js';
import { warnOfFailures } from './user-plugins/warning.js';

/** The exports of an entry's module. A middleware that a JavaScript config lists itself has no module. */
async function exportsOf(entry: Entry, coreVersion: string | undefined): Promise<Exports | undefined> {
  if (entry.kind === 'inline') return undefined;
  if (entry.kind === 'plugins-command') return { default: plugins };
  const file = await resolveEntry(entry, coreVersion);
  return importEntry(file, entry.where);
}

/**
 * The stack that the app's package describes, for `use`. It reads nothing from the working directory.
 * Rejects with a `ContractError` that names the file and the entry at fault.
 */
export async function loadStack(settings: StackSettings): Promise<readonly Use[]> {
  const app = findApp(settings?.from);
  const entries = await listEntries(app);
  const core = findCore(app);

  const enabled = entries.filter(({ disabled }) => !disabled);
  const { layers, origins } = await instantiateStack(enabled, (entry) => exportsOf(entry, core?.manifest.version));

  const userPlugins = settings.user ? await loadUserPlugins({ app, core, entries, layers }, settings) : undefined;
  const attempts = userPlugins?.attempts ?? [];
  for (const { name, scope, middleware } of attempts) {
    for (const layer of middleware) {
      origins[layer.name] ??= `${name}, ${scope} plugin`;
      layers.add(layer);
    }
  }

  const compose: Middleware = {
    name: 'compose',
    first: true,
    services: { origins, [USER_PLUGINS_SERVICE]: userPlugins },
    ...warnOfFailures(attempts, settings),
  };
  return [compose, ...layers];
}

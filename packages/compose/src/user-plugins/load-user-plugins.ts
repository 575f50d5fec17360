import type { Env } from '@conrack/core';
import type { Entry } from '../config/stack-config.js';
import type { Layer } from '../instantiate/import-entry.js';
import { path } from '../node-builtins.js';
import { packageOf, unscoped } from '../packages/names.js';
import { manifestIn, type Package } from '../packages/package.js';
import type { StackSettings } from '../settings.js';
import { globalPlugins } from './global-plugins.js';
import { linkPeers, showStandInsToDeno } from './link-peers.js';
import { failedAttempt, loadPlugin } from './load-attempt.js';
import { arePluginsOff, type InstalledPlugin, type LoadAttempt, type NamedApp, type UserPlugins } from './plugin.js';
import { anchorsFirst } from './plugin-order.js';
import { pluginsInFolder, userFolderInUse } from './user-folder.js';

/** An app, and the stack that its config gave. */
interface LoadedApp {
  readonly app: Package;
  readonly core: Package | undefined;
  /** Every entry of the config, disabled ones too. */
  readonly entries: readonly Entry[];
  readonly layers: ReadonlySet<Layer>;
}

/** The same name that core gives an app made from this package.json. */
function defaultName({ dir, manifest: { bin, name } }: Package): string {
  const [program, second] = typeof bin === 'object' ? Object.keys(bin ?? {}) : [];
  if (program && !second) return program;
  return unscoped(name ?? path.basename(dir));
}

/** The plugins in the user's folder. A package.json there that cannot be read counts as a plugin that failed. */
function readUserFolder(app: NamedApp, env: Env): { plugins: InstalledPlugin[]; failures: LoadAttempt[] } {
  const root = userFolderInUse(app, env);
  if (!root) return { plugins: [], failures: [] };
  try {
    return { plugins: pluginsInFolder(root, app), failures: [] };
  } catch (error) {
    return { plugins: [], failures: [failedAttempt({ name: manifestIn(root), root, scope: 'user' }, error)] };
  }
}

/** Loads the plugins of the user's folder and then the global ones. Nothing that goes wrong with them is thrown. */
export async function loadUserPlugins(loaded: LoadedApp, settings: StackSettings): Promise<UserPlugins> {
  const { core, entries, layers } = loaded;
  const { env = process.env, name = defaultName(loaded.app) } = settings;
  const app = { ...loaded.app, name };
  if (arePluginsOff(name, env)) return { app, core, attempts: [] };

  const { plugins: inFolder, failures } = readUserFolder(app, env);
  linkPeers(inFolder, app, core);
  if (inFolder.length > 0) await showStandInsToDeno(app);

  // A global package gives way to one of the same name in the config or the user's folder.
  const taken = new Set([...entries.map(({ use }) => packageOf(use)), ...inFolder.map((plugin) => plugin.name)]);
  const plugins = [...inFolder, ...globalPlugins(app).filter((plugin) => !taken.has(plugin.name))];

  const attempts = await Promise.all(plugins.map((plugin) => loadPlugin(plugin, core?.manifest.version, layers)));
  return { app, core, attempts: anchorsFirst([...failures, ...attempts]) };
}

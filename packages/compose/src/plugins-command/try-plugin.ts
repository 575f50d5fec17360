import { type CliRequest, type Commands, type CommandView, createApp } from '@conrack/core';
import type { Layer } from '../instantiate/import-entry.js';
import { hasManifest, installedIn, manifestOrEmpty } from '../packages/package.js';
import { semverAllows } from '../resolve/peer-range.js';
import { messageOf } from '../stack-config-error.js';
import { lentPeers, linkPeer, linkPeers, showStandInsToDeno } from '../user-plugins/link-peers.js';
import { loadPlugin } from '../user-plugins/load-attempt.js';
import { arePluginsOff, type InstalledPlugin, type LoadAttempt, type UserPlugins } from '../user-plugins/plugin.js';
import { pluginsInFolder } from '../user-plugins/user-folder.js';

/** npm fetches no dependency that a package claims to bundle, and a command may import it only when it runs. */
function missingDependency({ name, root }: InstalledPlugin): string | undefined {
  const dir = installedIn(root, name);
  if (!hasManifest(dir)) return 'npm did not install it';
  const { dependencies = {}, optionalDependencies = {} } = manifestOrEmpty(dir);
  const missing = Object.keys(dependencies).find(
    (each) => !(each in optionalDependencies) && ![dir, root].some((base) => hasManifest(installedIn(base, each))),
  );
  return missing && `it needs ${missing}, which did not come with it; check its 'bundleDependencies'`;
}

/** Links the plugin's peers, and gives the first that does not fit or cannot be linked. */
async function peerProblem(
  plugin: InstalledPlugin,
  plugins: readonly InstalledPlugin[],
  { app, core }: UserPlugins,
): Promise<string | undefined> {
  const { peerDependencies = {} } = manifestOrEmpty(installedIn(plugin.root, plugin.name));
  for (const [peer, dir] of lentPeers(plugin, plugins, app, core)) {
    const range = peerDependencies[peer];
    const { version } = manifestOrEmpty(dir);
    if (range && version && !(await semverAllows(range, version))) {
      return `it needs ${peer} ${range}, and this app has ${version}`;
    }
    try {
      linkPeer(plugin.root, peer, dir);
    } catch (error) {
      // A plugin that does not list core may have no need of it.
      if (range !== undefined) return `the app's ${peer} cannot be linked for it: ${messageOf(error)}`;
    }
  }
  return undefined;
}

/** The subcommands that the app declares itself. Core lists them before any that a middleware adds. */
function ownCommands({ commands, stack }: CommandView): Commands {
  const added = new Set(stack.flatMap((middleware) => Object.keys(middleware.commands ?? {})));
  const all = Object.entries(commands);
  // An object puts a key that is a number first, whenever it was added.
  const firstAdded = all.findIndex(([word]) => added.has(word) && !/^\d+$/.test(word));
  return Object.fromEntries(all.slice(0, firstAdded < 0 ? undefined : firstAdded).filter(([word]) => !added.has(word)));
}

/** Why core would leave out the middleware of this plugin, were the app made with `use`. */
function clashIn(root: CommandView, use: readonly Layer[], { name, middleware }: LoadAttempt): string | undefined {
  const { path, parent, stack, topic, declared, services, child, bare, defaultName, program, ...definition } = root;
  const trial = createApp({ ...definition, commands: ownCommands(root), use } as Parameters<typeof createApp>[0]);
  if (middleware.length === 0 || middleware.some((each) => trial.root.stack.includes(each))) return undefined;
  const names = [name, ...middleware.map((each) => each.name)];
  return trial.explain().skipped.findLast((each) => names.includes(each.name))?.reason;
}

/**
 * Loads the plugin `name` from `root` as the app's next run would, and gives the reason if it would be left out.
 * This happens in the app's own process, since a built app's core is nowhere else.
 */
export async function tryPlugin(
  name: string,
  root: string,
  user: UserPlugins,
  request: CliRequest,
): Promise<string | undefined> {
  const plugins = pluginsInFolder(root, user.app);
  const plugin = plugins.find((each) => each.name === name);
  if (!plugin) return 'it is a part of conrack, and no middleware';
  const problem = missingDependency(plugin) ?? (await peerProblem(plugin, plugins, user));
  if (problem) return problem;
  linkPeers(plugins, user.app, user.core);
  await showStandInsToDeno(user.app);

  const isInstalled = (each: InstalledPlugin): boolean => plugins.some((other) => other.name === each.name);
  const gone = user.attempts.filter((each) => each.name === name || (each.scope === 'user' && !isInstalled(each)));
  const goneLayers = new Set<unknown>(gone.flatMap(({ middleware }) => middleware));
  const listed = ([request.app.use ?? []] as unknown[]).flat(Infinity);
  const kept = listed.filter((layer) => layer && !goneLayers.has(layer)) as Layer[];
  const load = (each: InstalledPlugin) => loadPlugin(each, user.core?.manifest.version, new Set(kept));

  const attempt = await load(plugin);
  if (attempt.problem !== undefined) return attempt.problem;

  // Plugins that were added since this process started can clash with it too.
  const isNew = (each: InstalledPlugin): boolean =>
    each !== plugin && !user.attempts.some((other) => other.name === each.name);
  const newcomers = arePluginsOff(user.app.name, request.env) ? [] : await Promise.all(plugins.filter(isNew).map(load));
  const use = [...kept, ...newcomers.flatMap(({ middleware }) => middleware), ...attempt.middleware];
  return clashIn(request.app, use, attempt);
}

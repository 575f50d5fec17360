import { type CliRequest, type Reply, UsageError } from '@conrack/core';
import { nearest, printable, quote } from '@conrack/core/text';
import { fs, path } from '../node-builtins.js';
import { longNames } from '../packages/names.js';
import { globalPlugins } from '../user-plugins/global-plugins.js';
import type { NamedApp, UserPlugins } from '../user-plugins/plugin.js';
import { pluginRootOf, pluginsInFolder } from '../user-plugins/user-folder.js';
import { changeFolder, explained, folderToChange } from './folder/change-folder.js';
import type { SubcommandMessages } from './messages.js';
import { npmIn } from './npm/npm.js';

/** Those of `names` that `typed` stands for: itself, or else the ones that it is short for. */
function matchesOf(typed: string, names: readonly string[], app: NamedApp): string[] {
  if (names.includes(typed)) return [typed];
  return longNames(typed, app.manifest.name).filter((name) => names.includes(name));
}

function nearestName(typed: string, names: readonly string[], app: NamedApp): string | undefined {
  const shortNames = names
    .map((name) => name.replace(/^[^/]*-mw-/, ''))
    .filter((shortName) => matchesOf(shortName, names, app).length > 0);
  return nearest(typed, [...names, ...shortNames]);
}

/** The command that removes a package from a global folder, going by whose lockfile is there. */
function uninstallCommand(root: string): string {
  const has = (lockfile: string): boolean => fs.existsSync(path.join(root, lockfile));
  if (has('pnpm-lock.yaml')) return 'pnpm remove --global';
  if (has('bun.lock') || has('bun.lockb')) return 'bun remove --global';
  return has('yarn.lock') ? 'yarn global remove' : 'npm uninstall --global';
}

/** What to tell a user whose word stands for none of the `installed` plugins, or for several. */
function noMatchMessage(
  typed: string,
  installed: readonly string[],
  app: NamedApp,
  messages: SubcommandMessages,
): string {
  const [firstOfSeveral] = matchesOf(typed, installed, app);
  if (firstOfSeveral) return messages.notInstalled(quote(typed), quote(firstOfSeveral));
  const global = globalPlugins(app).find(({ name }) => matchesOf(typed, [name], app).length > 0);
  if (global) return messages.installedGlobally(global.name, uninstallCommand(global.root));
  const near = nearestName(typed, installed, app);
  return messages.notInstalled(quote(typed), near && quote(near));
}

function namesInFolder(folder: string, app: NamedApp, messages: SubcommandMessages): string[] {
  try {
    return pluginsInFolder(pluginRootOf(folder) ?? folder, app).map(({ name }) => name);
  } catch (error) {
    throw explained(error, folder, messages);
  }
}

/** The one plugin in the user's folder that their word stands for. */
function pluginNamed(typed: string, folder: string, app: NamedApp, messages: SubcommandMessages): string {
  const installed = namesInFolder(folder, app, messages);
  const [name, second] = matchesOf(typed, installed, app);
  if (name && !second) return name;
  const message = noMatchMessage(typed, installed, app, messages);
  throw new UsageError({ code: 'invalid-value', message, option: 'name', value: typed });
}

/** `plugins remove`. */
export async function removePlugin(
  typed: string,
  user: UserPlugins,
  request: CliRequest,
  messages: SubcommandMessages,
): Promise<Reply> {
  const { app } = user;
  const folder = folderToChange(app, request.env, messages);
  const name = pluginNamed(typed, folder, app, messages);
  await changeFolder(folder, user, request, messages, async (draft) => {
    // Another process may have removed it while this one waited.
    pluginNamed(name, folder, app, messages);
    const npm = await npmIn(draft.dir, request, messages);
    draft.forget(name);
    await draft.withNpm(() => npm.run('uninstall', [], [name]));
  });
  return { stdout: `${printable(messages.removed(name))}\n`, value: { name } };
}

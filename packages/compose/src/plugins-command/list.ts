import type { CliRequest, Env, Reply } from '@conrack/core';
import { alignColumns } from '@conrack/core/text';
import { installedIn, manifestOrEmpty } from '../packages/package.js';
import { globalPlugins } from '../user-plugins/global-plugins.js';
import {
  arePluginsOff,
  type InstalledPlugin,
  type NamedApp,
  offSwitchOf,
  type UserPlugins,
} from '../user-plugins/plugin.js';
import { pluginsInFolder, userFolderInUse } from '../user-plugins/user-folder.js';
import type { SubcommandMessages } from './messages.js';

/** A plugin as `plugins list --json` shows it. */
interface Row {
  readonly name: string;
  readonly version: string;
  readonly scope: InstalledPlugin['scope'];
  readonly path: string;
  readonly active: boolean;
}

/** The plugins in the user's folder, if there is one. */
export function pluginsOfUser(app: NamedApp, env: Env): InstalledPlugin[] {
  const folder = userFolderInUse(app, env);
  return folder ? pluginsInFolder(folder, app) : [];
}

function rowOf({ name, root, scope }: InstalledPlugin, { attempts }: UserPlugins, request: CliRequest): Row {
  const path = installedIn(root, name);
  const { version = '' } = manifestOrEmpty(path);
  const attempt = attempts.find((each) => each.name === name && each.scope === scope);
  // Core may have left out a plugin that did load.
  const active = attempt?.middleware.some((each) => request.app.stack.includes(each)) ?? false;
  return { name, version: `${version}`, scope, path, active };
}

/** `plugins list`. */
export function listPlugins(user: UserPlugins, request: CliRequest, messages: SubcommandMessages): Reply {
  const { app } = user;
  const installed = [...pluginsOfUser(app, request.env), ...globalPlugins(app)];
  const rows = installed.map((plugin) => rowOf(plugin, user, request));
  if (request.options.json) return { stdout: `${JSON.stringify(rows, null, 2)}\n`, value: rows };
  if (rows.length === 0) return { stdout: `${messages.none}\n`, value: rows };

  const inactive = arePluginsOff(app.name, request.env) ? messages.turnedOff(offSwitchOf(app.name)) : messages.inactive;
  const cells = rows.map(({ name, version, scope, active }) => {
    const notes = [scope === 'global' && messages.global, !active && inactive].filter(Boolean);
    return [name, notes.length ? `${version}  (${notes.join(', ')})` : version];
  });
  return { stdout: `${alignColumns(cells).join('\n')}\n`, value: rows };
}

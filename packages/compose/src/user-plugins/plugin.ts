import type { Env, Middleware } from '@conrack/core';
import type { Package } from '../packages/package.js';

/** The package of an app that takes user plugins. */
export interface NamedApp extends Package {
  /** The name that people type. */
  readonly name: string;
}

/** A user plugin on disk: the package `name` in the `node_modules` of `root`. */
export interface InstalledPlugin {
  readonly name: string;
  readonly root: string;
  readonly scope: 'user' | 'global';
}

/** How loading a user plugin went: its middleware, or why there are none. */
export interface LoadAttempt extends InstalledPlugin {
  readonly middleware: readonly Middleware[];
  readonly problem?: string;
}

/** What `loadStack` tells the `plugins` command. */
export interface UserPlugins {
  readonly app: NamedApp;
  readonly core: Package | undefined;
  readonly attempts: readonly LoadAttempt[];
}

/** The service whose value is the `UserPlugins`. */
export const USER_PLUGINS_SERVICE = 'compose:user';

/** The variable that turns off an app's user plugins, such as `TOOL_NO_PLUGINS`. */
export function offSwitchOf(appName: string): string {
  return `${appName.toUpperCase().replace(/[^A-Z\d]+/g, '_')}_NO_PLUGINS`;
}

/** Whether that variable is set to anything but a word for "no". */
export function arePluginsOff(appName: string, env: Env): boolean {
  const value = env[offSwitchOf(appName)] ?? '';
  return !/^(|0|false|no|off)$/i.test(value);
}

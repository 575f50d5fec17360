import type { Middleware } from '@conrack/core';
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

import type { Env } from '@conrack/core';
import type { PluginMessages } from './plugins-command/messages.js';

/** What `loadStack` takes. */
export interface StackSettings {
  /** A file of the app, usually `import.meta.url`: a `file:` URL or an absolute path. */
  readonly from: string | { readonly href: string };
  /** Also loads the plugins that the app's user has installed. */
  readonly user?: boolean;
  /** The app's name, where it is not the one that its package.json gives. It names the user's folder and variable. */
  readonly name?: string;
  /** The variables that locate or turn off user plugins. Those of the process by default. */
  readonly env?: Env;
  /** Replaces the wording of the warning about a user plugin. */
  readonly messages?: Partial<Pick<PluginMessages, 'leftOut'>>;
}

/** What `plugins` takes. */
export interface PluginsSettings {
  /** Replaces the fixed wording. */
  readonly messages?: Partial<Omit<PluginMessages, 'leftOut'>>;
}

import type { Middleware, Use } from '@conrack/core';
import { printable } from '@conrack/core/text';
import type { Entry } from './config/stack-config.js';
import type { Exports } from './instantiate/import-entry.js';
import { instantiateStack } from './instantiate/stack.js';
import type { Package } from './packages/package.js';
import { plugins } from './plugins-command/plugins.js';
import type { StackSettings } from './settings.js';
import { loadUserPlugins } from './user-plugins/load-user-plugins.js';
import { type LoadAttempt, USER_PLUGINS_SERVICE } from './user-plugins/plugin.js';

const englishLeftOut = (name: string, reason: string): string => `warning: left out '${name}': ${reason}`;

/** A `run` that tells the user of each plugin that failed to load. With no failure there is none, and so no cost. */
function warnOfFailures(attempts: readonly LoadAttempt[], { messages }: StackSettings): Pick<Middleware, 'run'> {
  const failures = attempts.filter(({ problem }) => problem !== undefined);
  if (failures.length === 0) return {};
  const leftOut = messages?.leftOut ?? englishLeftOut;
  return {
    run({ app, host, parent }, next) {
      // A dispatched request is part of a run that has been warned already.
      if (parent) return next();
      for (const { name, problem } of failures) host.notify(`${app.name}: ${printable(leftOut(name, `${problem}`))}\n`);
      return next();
    },
  };
}

/** An app's entries, whether they were read just now or frozen by a build. */
export interface StackSource {
  readonly app: Package;
  readonly core: Package | undefined;
  /** Every entry, disabled ones too. */
  readonly entries: readonly Entry[];
  /** Gives the module of a `package` or `file` entry. */
  readonly moduleOf: (entry: Entry) => Promise<Exports>;
}

/** Makes the middleware of the entries, and adds the user's plugins. */
export async function assembleStack(source: StackSource, settings: StackSettings): Promise<readonly Use[]> {
  const { app, core, entries, moduleOf } = source;
  const enabled = entries.filter(({ disabled }) => !disabled);
  const { layers, origins } = await instantiateStack(enabled, async (entry) => {
    // A middleware that a JavaScript config lists itself has no module.
    if (entry.kind === 'inline') return undefined;
    return entry.kind === 'plugins-command' ? { default: plugins } : moduleOf(entry);
  });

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

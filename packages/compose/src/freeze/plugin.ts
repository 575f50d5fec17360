import { path } from '../node-builtins.js';
import { findApp } from '../packages/find-package.js';
import { manifestOrEmpty } from '../packages/package.js';
import type { StackSettings } from '../settings.js';
import { frozenModule } from './frozen-module.js';

/** What `freezeStack` takes. */
export interface FreezeSettings extends Pick<StackSettings, 'from'> {
  /**
   * A folder, relative to the bundle, with a package for core and each other peer that user plugins may import.
   * `conrack build` writes one. Without it, a user plugin can import only what is installed with it.
   */
  readonly standIns?: string;
}

/** A plugin for esbuild's `build`, or for `Bun.build`. */
export interface FreezePlugin {
  /** What the bundler's messages call the plugin. */
  readonly name: string;
  /** Called by the bundler. */
  setup(build: {
    onLoad(
      options: { filter: RegExp },
      load: (file: { path: string }) => Promise<{ contents: string; loader: 'js' } | undefined>,
    ): unknown;
  }): void;
}

const COMPOSE_ENTRY = /compose[\\/]dist[\\/]index\.js$/;

/**
 * Resolves the app's stack config while it is bundled. In the bundle, `loadStack` gives that stack and reads no config.
 * A mistake in the config fails the build.
 */
export function freezeStack(settings: FreezeSettings): FreezePlugin {
  const app = findApp(settings?.from, 'freezeStack()');
  return {
    name: 'conrack-freeze-stack',
    setup(build) {
      build.onLoad({ filter: COMPOSE_ENTRY }, async (file) => {
        if (manifestOrEmpty(path.join(file.path, '../..')).name !== '@conrack/compose') return undefined;
        const runtime = path.join(file.path, '../frozen-stack.js');
        return { contents: await frozenModule(app, runtime, settings.standIns), loader: 'js' };
      });
    },
  };
}

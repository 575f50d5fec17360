// What a bundle has in place of this package. frozen-module.ts writes the call of `loadFrozenStack`.
import type { Use } from '@conrack/core';
import { assembleStack } from '../assemble-stack.js';
import type { Entry } from '../config/stack-config.js';
import { type Exports, unwrapCommonJs } from '../instantiate/import-entry.js';
import { path } from '../node-builtins.js';
import { pathOf } from '../packages/find-package.js';
import { CORE, hasManifest, type Manifest, manifestOrEmpty } from '../packages/package.js';
import type { StackSettings } from '../settings.js';
import { StackConfigError } from '../stack-config-error.js';
import { shapeOf } from './config-shape.js';

export { plugins } from '../plugins-command/plugins.js';

interface FrozenEntry extends Entry {
  readonly module: Exports;
}

/** A config that is written in JavaScript: its shape when it was built, and what it exports now. */
interface Script {
  readonly name: string;
  readonly shape: string;
  readonly content: unknown;
}

interface FrozenStack {
  readonly manifest: Manifest;
  readonly coreVersion: string | undefined;
  readonly standIns: string | undefined;
  readonly scripts: readonly Script[];
  readonly entries: (configs: readonly unknown[]) => readonly FrozenEntry[];
}

async function contentOf({ name, shape, content }: Script): Promise<unknown> {
  const config = await content;
  if (shapeOf(config) === shape) return config;
  throw new StackConfigError(name, 'lists other entries than when the app was built; make the list always the same');
}

/** The app's package, where the bundle was installed as part of it. Global plugins are looked for beside that. */
function packageFolder(bundleFolder: string, name: string | undefined): string {
  let dir = bundleFolder;
  while (!hasManifest(dir) && dir !== path.dirname(dir)) dir = path.dirname(dir);
  return manifestOrEmpty(dir).name === name ? dir : bundleFolder;
}

/** `loadStack`, for a stack that a build has resolved. */
export async function loadFrozenStack(frozen: FrozenStack, settings: StackSettings): Promise<readonly Use[]> {
  const { manifest, coreVersion } = frozen;
  const entries = frozen.entries(await Promise.all(frozen.scripts.map(contentOf)));
  // A bundler that writes CommonJS leaves `import.meta` empty.
  const folder = path.dirname(import.meta.url ? pathOf(import.meta.url) : (process.argv[1] ?? process.execPath));
  const standIns = frozen.standIns && path.join(folder, frozen.standIns);
  const app = { manifest, standIns, dir: settings?.user ? packageFolder(folder, manifest.name) : folder };
  const core = { manifest: { name: CORE, version: coreVersion }, dir: path.join(standIns ?? folder, CORE) };
  const moduleOf = async (entry: Entry): Promise<Exports> => unwrapCommonJs((entry as FrozenEntry).module);
  return assembleStack({ app, core, entries, moduleOf }, settings ?? {});
}

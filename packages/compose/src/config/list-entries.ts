import { CONFIG_FILES, manifestIn, type Package } from '../packages/package.js';
import { StackConfigError } from '../stack-config-error.js';
import { checkConfig } from './check-config.js';
import { discoverEntries } from './discovery.js';
import { mergeOwn, mergePreset } from './merge-entries.js';
import { ownEntries } from './own-entries.js';
import { readPreset } from './presets.js';
import { type ConfigFile, readConfigOf } from './read-config.js';
import type { Entry } from './stack-config.js';

/** A config with its presets merged in. */
interface MergedConfig {
  readonly entries: readonly Entry[];
  readonly discover: boolean | undefined;
  readonly configs: readonly ConfigFile[];
}

/** What an app's config comes to. */
export interface Listing {
  /** The app, with the dependencies that its config counts. */
  readonly app: Package;
  /** Every entry, disabled ones too: the presets', the app's own, and then the discovered ones. */
  readonly entries: readonly Entry[];
  /** The files that were read. */
  readonly configs: readonly ConfigFile[];
}

/** Applies a config's `devDependencies` field to the package that holds it. */
function withCountedDependencies(config: ConfigFile): ConfigFile {
  if (!checkConfig(config).devDependencies) return config;
  const { dir, manifest } = config.owner;
  const dependencies = { ...manifest.devDependencies, ...manifest.dependencies };
  return { ...config, owner: { dir, manifest: { ...manifest, dependencies } } };
}

/** Checks a config, and merges it into its presets. `extendedBy` lists the files whose `extends` led to it. */
async function withPresets(config: ConfigFile, extendedBy: readonly string[]): Promise<MergedConfig> {
  const { extends: presetNames = [], stack = [], discover } = checkConfig(config);
  const chain = [...extendedBy, config.file];

  const configs = [config];
  let inherited: Entry[] = [];
  let inheritedDiscover: boolean | undefined;
  for (const name of [presetNames].flat()) {
    const where = `${config.file}, extends '${name}'`;
    const preset = await readPreset(name, config, where);
    if (chain.includes(preset.file)) {
      const cycle = [...chain.slice(chain.indexOf(preset.file)), preset.file];
      throw new StackConfigError(where, `cycle ${cycle.join(' -> ')}; remove one 'extends'`);
    }
    const merged = await withPresets(withCountedDependencies(preset), chain);
    configs.push(...merged.configs);
    inherited = mergePreset(inherited, merged.entries);
    inheritedDiscover = merged.discover ?? inheritedDiscover;
  }

  const own = ownEntries(config, stack, { inherited, isPreset: extendedBy.length > 0 });
  return { entries: mergeOwn(inherited, own), discover: discover ?? inheritedDiscover, configs };
}

/** Lists an app's stack. No entry's module is imported, though a config that is written in JavaScript is. */
export async function listEntries(found: Package): Promise<Listing> {
  const own = await readConfigOf(found);
  if (!own) {
    const advice = `add a 'conrack' key, or one of ${CONFIG_FILES.join(', ')} beside it`;
    throw new StackConfigError(manifestIn(found.dir), `no stack; ${advice}`);
  }
  const config = withCountedDependencies(own);
  const app = config.owner;
  const { entries, discover, configs } = await withPresets(config, []);
  return { app, configs, entries: discover ? [...entries, ...discoverEntries(app, entries)] : entries };
}

import { CONFIG_FILES, manifestIn, type Package } from '../packages/package.js';
import { StackConfigError } from '../stack-config-error.js';
import { checkConfig } from './check-config.js';
import { discoverEntries } from './discovery.js';
import type { Entry } from './entry.js';
import { mergeOwn, mergePreset } from './merge-entries.js';
import { ownEntries } from './own-entries.js';
import { readPreset } from './presets.js';
import { type ConfigFile, readConfigOf } from './read-config.js';

/** A config with its presets merged in. */
interface MergedConfig {
  readonly entries: readonly Entry[];
  readonly discover: boolean | undefined;
}

/** Checks a config, and merges it into its presets. `extendedBy` lists the files whose `extends` led to it. */
async function withPresets(config: ConfigFile, extendedBy: readonly string[]): Promise<MergedConfig> {
  const { extends: presetNames = [], stack = [], discover } = checkConfig(config);
  const chain = [...extendedBy, config.file];

  let inherited: Entry[] = [];
  let inheritedDiscover: boolean | undefined;
  for (const name of [presetNames].flat()) {
    const where = `${config.file}, extends '${name}'`;
    const preset = await readPreset(name, config, where);
    if (chain.includes(preset.file)) {
      const cycle = [...chain.slice(chain.indexOf(preset.file)), preset.file];
      throw new StackConfigError(where, `cycle ${cycle.join(' -> ')}; remove one 'extends'`);
    }
    const merged = await withPresets(preset, chain);
    inherited = mergePreset(inherited, merged.entries);
    inheritedDiscover = merged.discover ?? inheritedDiscover;
  }

  const own = ownEntries(config, stack, { inherited, isPreset: extendedBy.length > 0 });
  return { entries: mergeOwn(inherited, own), discover: discover ?? inheritedDiscover };
}

/**
 * Every entry of an app's stack, disabled ones too: its presets', its own, and then the discovered ones.
 * No entry's module is imported, though a config that is written in JavaScript is.
 */
export async function listEntries(app: Package): Promise<readonly Entry[]> {
  const config = await readConfigOf(app);
  if (!config) {
    const advice = `add a 'conrack' key, or one of ${CONFIG_FILES.join(', ')} beside it`;
    throw new StackConfigError(manifestIn(app.dir), `no stack; ${advice}`);
  }
  const { entries, discover } = await withPresets(config, []);
  return discover ? [...entries, ...discoverEntries(app, entries)] : entries;
}

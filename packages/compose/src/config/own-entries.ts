import { path } from '../node-builtins.js';
import { isPath, longNames, packageOf } from '../packages/names.js';
import { dependenciesOf, type Package } from '../packages/package.js';
import { StackConfigError } from '../stack-config-error.js';
import { checkEntry, isNamed } from './check-config.js';
import type { ConfigFile } from './read-config.js';
import type { Entry } from './stack-config.js';
import { unknownEntryProblem } from './unknown-name.js';

/** The `use` of the entry that the short name `plugins` stands for. No package can have this name. */
const PLUGINS_COMMAND = 'plugins()';

/** The full name or absolute path that `name` stands for, among the packages that are `known`. */
function fullName(name: string, where: string, { file, owner }: ConfigFile, known: ReadonlySet<string>): string {
  if (isPath(name)) return path.resolve(path.dirname(file), name);
  const matches = longNames(name, owner.manifest.name).filter((each) => known.has(each));
  if (matches.length > 1) throw new StackConfigError(where, `could be ${matches.join(' or ')}; write the full name`);
  if (matches[0]) return matches[0];
  if (name === 'plugins') return PLUGINS_COMMAND;
  if (known.has(packageOf(name))) return name;
  throw new StackConfigError(where, unknownEntryProblem(name, owner, known));
}

function kindAndLabel(use: string, asWritten: string): Pick<Entry, 'kind' | 'label'> {
  if (use === PLUGINS_COMMAND) return { kind: 'plugins-command', label: '@conrack/compose' };
  if (path.isAbsolute(use)) return { kind: 'file', label: asWritten };
  return { kind: 'package', label: use };
}

/** A package that only a preset depends on is looked for from that preset. */
function searchFolder(packageName: string, owner: Package, inherited: readonly Entry[]): string {
  const presetEntry = inherited.find(({ use }) => packageOf(use) === packageName);
  if (presetEntry && !Object.hasOwn(dependenciesOf(owner), packageName)) return presetEntry.from;
  return owner.dir;
}

/** Checks the items of a config's own `stack`, and makes an entry of each. `inherited` are those of its presets. */
export function ownEntries(
  config: ConfigFile,
  stack: readonly unknown[],
  { inherited, isPreset }: { readonly inherited: readonly Entry[]; readonly isPreset: boolean },
): Entry[] {
  const { file, owner } = config;
  const known = new Set([...Object.keys(dependenciesOf(owner)), ...inherited.map(({ use }) => packageOf(use))]);
  const listing = `listed in ${path.basename(file)}${isPreset ? ` of ${owner.manifest.name}` : ''}`;
  const isJavaScript = !file.endsWith('.json');

  return Array.from(stack, (written, index): Entry => {
    const position = `entry ${index + 1}`;
    const place = `${file}, ${position}`;
    if (isJavaScript && !isNamed(written)) {
      const from = owner.dir;
      return { kind: 'inline', inline: written, use: place, from, where: place, label: position, origin: listing };
    }
    const fields = checkEntry(written, place);
    const where = `${place} ('${fields.use}')`;
    const use = fullName(fields.use, where, config, known);
    const from = searchFolder(packageOf(use), owner, inherited);
    const { kind, label } = kindAndLabel(use, fields.use);
    return { ...fields, kind, use, from, where, label, origin: `${label}, ${listing}` };
  });
}

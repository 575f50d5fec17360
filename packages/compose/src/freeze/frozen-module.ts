import { listEntries } from '../config/list-entries.js';
import type { ConfigFile } from '../config/read-config.js';
import type { Entry } from '../config/stack-config.js';
import { path } from '../node-builtins.js';
import { findCore } from '../packages/find-package.js';
import { dependenciesOf, type Package } from '../packages/package.js';
import { resolveEntry } from '../resolve/resolve-entry.js';
import { LIVE_FIELDS, shapeOf } from './config-shape.js';

const literal = (value: unknown): string => JSON.stringify(value);

/** Where each entry of a JavaScript config, and each value in one, is found again in the bundle, as an expression. */
function expressionsIn(scripts: readonly ConfigFile[]): Map<unknown, string> {
  const expressions = new Map<unknown, string>();
  for (const [number, { content }] of scripts.entries()) {
    for (const [index, written] of ((content as { stack?: unknown[] }).stack ?? []).entries()) {
      const entry = `configs[${number}].stack[${index}]`;
      expressions.set(written, entry);
      for (const key of [1, ...LIVE_FIELDS]) {
        const value = Object(written)[key];
        if (Object(value) === value) expressions.set(value, `${entry}[${literal(key)}]`);
      }
    }
  }
  return expressions;
}

/** An entry as an object literal, with no path of the machine that builds it. */
function entrySource(entry: Entry, live: ReadonlyMap<unknown, string>, module: string | undefined): string {
  const { kind, use, label, from, where, ...fields } = entry;
  const plain = { kind, label, use: kind === 'package' ? use : label, from: '', where: entry.origin };
  const members = Object.entries({ ...plain, ...fields }).map(([key, value]) => {
    const expression = key === 'inline' || Object(value) === value ? live.get(value) : undefined;
    // Through JSON.parse, a key named __proto__ stays a key.
    const data = Object(value) === value && !expression ? `JSON.parse(${literal(literal(value))})` : undefined;
    return `${key}: ${expression ?? data ?? literal(value)}`;
  });
  return `{ ${[...members, `module: ${module}`].join(', ')} }`;
}

/** The source of a module that exports what this package does, with the app's stack resolved. None of the stack runs. */
export async function frozenModule(found: Package, runtime: string, standIns: string | undefined): Promise<string> {
  const { app, entries, configs } = await listEntries(found);
  const coreVersion = findCore(app)?.manifest.version;
  const scripts = configs.filter(({ file }) => !file.endsWith('.json'));
  const live = expressionsIn(scripts);

  const imports = scripts.map(({ file }, number) => `import config${number} from ${literal(file)};`);
  const sources: string[] = [];
  for (const [number, entry] of entries.entries()) {
    const hasModule = !entry.disabled && (entry.kind === 'package' || entry.kind === 'file');
    if (hasModule) imports.push(`import * as entry${number} from ${literal(await resolveEntry(entry, coreVersion))};`);
    sources.push(entrySource(entry, live, hasModule ? `entry${number}` : undefined));
  }

  const { name = path.basename(app.dir), version, bin } = app.manifest;
  // A range may be a path or an address with a password, and only the names are needed.
  const dependencies = Object.fromEntries(Object.keys(dependenciesOf(app)).map((each) => [each, '*']));
  const scriptSources = scripts.map(({ file, content }, number) => {
    return `{ name: ${literal(path.basename(file))}, shape: ${literal(shapeOf(content))}, content: config${number} }`;
  });
  return `import { loadFrozenStack } from ${literal(runtime)};
export { plugins } from ${literal(runtime)};
${imports.join('\n')}
export const loadStack = (settings) => loadFrozenStack({
  manifest: ${literal({ name, version, bin, dependencies })},
  coreVersion: ${literal(coreVersion)},
  standIns: ${literal(standIns)},
  scripts: [${scriptSources.join(', ')}],
  entries: (configs) => [${sources.join(',\n')}],
}, settings);
`;
}

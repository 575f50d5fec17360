import type { Entry } from '../config/stack-config.js';
import { url } from '../node-builtins.js';
import { packageOf } from '../packages/names.js';
import { manifestIn, type Package } from '../packages/package.js';
import { StackConfigError } from '../stack-config-error.js';
import { quickMainFile } from './exports-quick-path.js';

type Import = Pick<Entry, 'use' | 'from' | 'where'>;

/** The conditions of `exports` that an `import` in this process matches. */
function activeConditions(): string[] {
  const conditions = ['node', 'import'];
  if ((process.features as { require_module?: boolean }).require_module) conditions.push('module-sync');
  if (process.versions.bun) conditions.push('bun');
  if (process.versions.deno) conditions.push('deno');
  const flags = [...process.execArgv, process.env.NODE_OPTIONS].join(' ');
  for (const [, condition] of flags.matchAll(/(?:^| )(?:-C|--conditions)[= ]+(\S+)/g)) {
    conditions.push(condition as string);
  }
  return conditions;
}

/** The full path: Node's whole resolution algorithm, with subpaths, patterns, fallback lists and any condition. */
export async function resolveWithExsolve({ use, from, where }: Import): Promise<string> {
  const { resolveModulePath } = await import('exsolve');
  try {
    const parent = url.pathToFileURL(manifestIn(from));
    return resolveModulePath(use, { from: parent, conditions: activeConditions(), cache: false });
  } catch (cause) {
    throw new StackConfigError(where, "has no file to import; check that it is built, and its 'exports'", cause);
  }
}

/**
 * The file of `installed` that `import(use)` would load in the folder `from`. No runtime offers that without a flag:
 * `import.meta.resolve` starts from this package, and `require.resolve` misses an `import` condition.
 */
export async function resolvePackageExport(wanted: Import, installed: Package): Promise<string> {
  const hasSubpath = wanted.use !== packageOf(wanted.use);
  const file = hasSubpath ? undefined : quickMainFile(installed);
  return file ?? resolveWithExsolve(wanted);
}

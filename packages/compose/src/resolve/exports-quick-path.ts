// A quick path, which spares an ordinary start the loading of exsolve. A property test holds the two equal.
import { fs, path } from '../node-builtins.js';
import type { Manifest, Package } from '../packages/package.js';
import { isObject } from '../stack-config-error.js';

/** The conditions that an `import` matches in every runtime, and those that it matches in none. */
const MATCHED = ['import', 'node', 'default'];
const UNMATCHED = ['types', 'require'];

/** A path to a script that stays inside its package, and has nothing that a URL would escape. */
const SIMPLE_PATH = /^(\.\/)?([\w-]+\/)*\w[\w.-]*\.[cm]?js$/;

/** What conditions lead to: `undefined` if none matches, and `null` at one that only the full path can judge. */
function followConditions(target: unknown): unknown {
  if (!isObject(target)) return target;
  for (const [condition, inner] of Object.entries(target)) {
    if (UNMATCHED.includes(condition)) continue;
    if (!MATCHED.includes(condition)) return null;
    const found = followConditions(inner);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** What `exports` give for the package's own name: the subpath `.`, or all of them where they list no subpaths. */
function mainExport(exports: unknown): unknown {
  if (!isObject(exports)) return exports;
  const keys = Object.keys(exports);
  const subpaths = keys.filter((key) => key.startsWith('.'));
  if (subpaths.length === 0) return exports;
  // Subpaths and conditions may not be mixed.
  return subpaths.length === keys.length ? exports['.'] : undefined;
}

function mainTarget({ exports, main = 'index.js' }: Manifest): unknown {
  if (exports === undefined) return main;
  const target = followConditions(mainExport(exports));
  const isAllowed = typeof target === 'string' && target.startsWith('./') && !/\/node_modules\//i.test(target);
  return isAllowed ? target : undefined;
}

function isFile(file: string): boolean {
  try {
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}

/** The file that importing a package's own name gives, or `undefined` where it takes the full path to tell. */
export function quickMainFile({ dir, manifest }: Package): string | undefined {
  const target = mainTarget(manifest);
  if (typeof target !== 'string' || !SIMPLE_PATH.test(target)) return undefined;
  const file = path.join(dir, target);
  return isFile(file) ? file : undefined;
}

import { execFileSync } from 'node:child_process';
import type { Env } from '@conrack/core';
import { fs, path } from '../../node-builtins.js';

/** The words that start a program. */
export type Launch = readonly [program: string, ...args: string[]];

const NPM_SCRIPT = 'node_modules/npm/bin/npm-cli.js';
const PREFIX_SCRIPT = 'node_modules/npm/bin/npm-prefix.js';

function isPathKey(key: string): boolean {
  return process.platform === 'win32' ? key.toUpperCase() === 'PATH' : key === 'PATH';
}

/** The PATH less what a project could have planted: relative entries, and the `.bin` folders that `npx` adds. */
function trustedPath(env: Env): string[] {
  const dirs = Object.entries(env).find(([key]) => isPathKey(key))?.[1] ?? '';
  return dirs
    .split(path.delimiter)
    .map((dir) => (process.platform === 'win32' ? dir.replaceAll('"', '') : dir))
    .filter((dir) => path.isAbsolute(dir) && !/node_modules[\\/]\.bin[\\/]?$/.test(dir));
}

/** The variables that npm runs with. */
export function npmEnvironment(env: Env): Env {
  // An enclosing `npm run --workspace` sets that variable, and no flag can take it back.
  const others = Object.entries(env).filter(([key]) => !isPathKey(key) && !/^npm_config_workspace$/i.test(key));
  return { ...Object.fromEntries(others), PATH: trustedPath(env).join(path.delimiter) };
}

function findFile(dirs: readonly string[], ...names: string[]): string | undefined {
  const files = dirs.flatMap((dir) => names.map((name) => path.join(dir, name)));
  return files.find((file) => fs.existsSync(file) && fs.statSync(file).isFile());
}

/** Where `npm install --global npm` puts a newer npm, which the `npm.cmd` in `dir` would prefer to its own. */
function globalPrefix(node: string, dir: string, env: Env): string[] {
  try {
    const script = path.join(dir, PREFIX_SCRIPT);
    const prefix = execFileSync(node, [script], { cwd: dir, env, encoding: 'utf8', stdio: 'pipe' }).trim();
    return path.isAbsolute(prefix) ? [prefix] : [];
  } catch {
    // An older npm has no such script.
    return [];
  }
}

/**
 * The npm on the PATH. npm's own `npm.cmd` is stepped over for the script that it would run: cmd.exe reads the
 * arguments as code, and stopping it leaves npm running. That of a version manager has to be run as it is.
 */
export function findNpm(env: Env): Launch | undefined {
  const dirs = trustedPath(env);
  const npm = process.platform === 'win32' ? findFile(dirs, 'npm.exe', 'npm.cmd') : findFile(dirs, 'npm');
  if (!npm?.endsWith('.cmd')) return npm ? [npm] : undefined;

  const dir = path.dirname(npm);
  const node = findFile([dir, ...dirs], 'node.exe');
  if (!node || !findFile([dir], NPM_SCRIPT)) return [npm];
  return [node, `${findFile([...globalPrefix(node, dir, env), dir], NPM_SCRIPT)}`];
}

// Installs and builds when that is due, then runs the demo, the tests or a tool. It needs only Node and npm.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const root = dirname(dirname(fileURLToPath(import.meta.url)));
// npm hands its flags on in variables. Those of `npm install --global <git URL>` would send the set-up astray.
const OUTER_FLAG = /^npm_config_(global|location|prefix|omit|production|install_links)$/i;
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !OUTER_FLAG.test(name))),
  PATH: `${join(root, 'node_modules', '.bin')}${delimiter}${process.env.PATH}`,
  TURBO_TELEMETRY_DISABLED: '1',
};

/**
 * Runs a program to its end. On Windows npx and the tools are `.cmd` files, which Node starts only through a shell, and
 * with no quoting. cross-spawn quotes, but is not there before the install, whose words are ours and need no quotes.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} options
 */
function run(command, args, options) {
  if (process.platform !== 'win32') return spawnSync(command, args, options);
  if (command === 'npx') return spawnSync([command, ...args].join(' '), { ...options, shell: true });
  /** @type {typeof import('cross-spawn')} */
  const crossSpawn = createRequire(import.meta.url)('cross-spawn');
  return crossSpawn.sync(command, args, options);
}

/**
 * @param {string} folder
 * @returns {string[]} the files under a folder of the checkout, less what is installed or built
 */
function filesUnder(folder) {
  if (!existsSync(join(root, folder))) return [];
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    if (/^(node_modules|dist|\..*)$/.test(entry.name)) return [];
    return entry.isDirectory() ? filesUnder(join(folder, entry.name)) : [join(folder, entry.name)];
  });
}

/**
 * Runs a set-up step unless its inputs are as they were when it last passed. Its output shows only when it fails.
 * @param {string} name
 * @param {string[]} inputs
 * @param {string[]} outputs
 * @param {[string, ...string[]]} commandLine
 */
function step(name, inputs, outputs, [command, ...args]) {
  const hash = createHash('sha256');
  for (const file of inputs) hash.update(file).update(readFileSync(join(root, file)));
  const digest = hash.digest('hex');
  const stamp = join(root, 'node_modules', `.conrack-${name}`);
  const isWhole = outputs.every((output) => existsSync(join(root, output)));
  if (isWhole && existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;

  if (process.stderr.isTTY) console.error(`Setting up: ${name}...`);
  const { status, stdout, stderr, error } = run(command, args, {
    cwd: root,
    env: { ...env, CI: 'true' },
    stdio: ['ignore', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (status !== 0) {
    console.error(`${stdout ?? ''}${stderr ?? ''}The ${name} step failed. ${error?.message ?? ''}`);
    process.exit(1);
  }
  writeFileSync(stamp, digest);
}

/** @param {string} [only] a workspace folder, to build just that and what it needs */
function setUp(only) {
  const files = ['packages', 'apps', 'examples', 'bench'].flatMap(filesUnder);
  const manifests = ['package.json', 'pnpm-lock.yaml', ...files.filter((file) => file.endsWith('package.json'))];
  const { packageManager } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  step('install', manifests, [], ['npx', '--yes', packageManager, 'install', '--frozen-lockfile', '--ignore-scripts']);

  const built = files.filter((file) => file.endsWith('tsup.config.ts')).map(dirname);
  step(
    only ? 'demo-build' : 'build',
    [...manifests, ...files, 'tsconfig.base.json', 'scripts/bundle.ts'],
    (only ? [only] : built).map((folder) => join(folder, 'dist')),
    ['turbo', 'run', 'build', '--concurrency=100%', ...(only ? [`--filter={./${only}}...`] : [])],
  );
}

/** @param {string[]} commandLine */
function exec([command = '', ...args]) {
  const { status, error } = run(command, args, { cwd: root, env, stdio: 'inherit' });
  if (error) console.error(`Cannot run ${command}: ${error.message}`);
  process.exitCode = status ?? 1;
}

const [task, ...args] = process.argv.slice(2);
if (task === 'start') {
  setUp('apps/demo');
  // The demo runs in this process, so that signals and pipes reach it directly, and where npm was called.
  const bin = join(root, 'apps', 'demo', 'dist', 'bin.js');
  process.chdir(process.env.INIT_CWD ?? '.');
  process.argv.splice(1, 2, bin);
  await import(pathToFileURL(bin).href);
} else if (task === 'prepare') {
  // npm runs this to install from a git URL. pnpm runs it on every install of the workspace, where it has no work.
  if (!process.env.npm_config_user_agent?.startsWith('pnpm/')) {
    setUp();
    exec(['node', 'scripts/lay-out.mjs']);
  }
} else {
  setUp();
  if (task === 'test') exec(['vitest', 'run', ...args]);
  if (task === 'exec') exec(args);
}

import { spawn } from 'node:child_process';
import type { CliRequest, Env } from '@conrack/core';
import { fs, path } from '../node-builtins.js';
import type { SubcommandMessages } from './messages.js';

/** Runs an npm command in the user's folder, and gives its stdout. */
export type Npm = (command: string, flags?: readonly string[], operands?: readonly string[]) => Promise<string>;

// Flags beat whatever an .npmrc says, or the variables that an enclosing `npm run` has set.
const FLAGS = [
  '--ignore-scripts',
  '--global=false',
  '--location=project',
  '--dry-run=false',
  '--package-lock-only=false',
  '--save',
  // Peers are links to the app's copies: npm would fetch a second copy of core.
  '--legacy-peer-deps',
  '--no-bin-links',
  '--no-audit',
  '--no-fund',
  '--no-update-notifier',
  '--no-color',
  '--loglevel=error',
];

function isPathKey(key: string): boolean {
  return process.platform === 'win32' ? key.toUpperCase() === 'PATH' : key === 'PATH';
}

/** The PATH less what a project could have planted: relative entries, and the `.bin` folders that `npx` adds. */
function trustedPath(env: Env): string[] {
  const dirs = Object.entries(env).find(([key]) => isPathKey(key))?.[1] ?? '';
  return dirs.split(path.delimiter).filter((dir) => path.isAbsolute(dir) && !/node_modules[\\/]\.bin[\\/]?$/.test(dir));
}

/** The words that start npm. On Windows `npm.cmd` needs a shell, so the script behind it is given to Node. */
function findNpm(dirs: readonly string[]): [program: string, ...args: string[]] | undefined {
  const find = (name: string): string | undefined =>
    dirs.map((dir) => path.join(dir, name)).find((file) => fs.existsSync(file));
  if (process.platform !== 'win32') {
    const npm = find('npm');
    return npm ? [npm] : undefined;
  }
  const node = find('node.exe');
  const script = find('node_modules/npm/bin/npm-cli.js');
  return node && script ? [node, script] : undefined;
}

/** Runs a program to its end, or until the request is stopped. */
function runProgram(
  program: string,
  args: readonly string[],
  { cwd, env }: { readonly cwd: string; readonly env: Env },
  request: CliRequest,
): Promise<{ exitCode: number | null; stdout: string; stderr: string }> {
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, { cwd, env, signal: request.signal, stdio: ['ignore', 'pipe', 'pipe'] });
    const closed = new Promise((done) => child.on('close', done));
    // After Ctrl-C npm rolls back, and the app waits for that.
    request.onClose(() => closed);
    let stdout = '';
    let stderr = '';
    child.stdout.setEncoding('utf8').on('data', (text) => {
      stdout += text;
    });
    child.stderr.setEncoding('utf8').on('data', (text) => {
      stderr += text;
    });
    child.on('error', reject);
    child.on('close', (exitCode) => resolve({ exitCode, stdout, stderr }));
  });
}

/** The user's own npm, with no shell and no scripts. */
export function npmIn(folder: string, request: CliRequest, messages: SubcommandMessages): Npm {
  const dirs = trustedPath(request.env);
  const npm = findNpm(dirs);
  if (!npm) throw new Error(messages.noNpm);
  const [program, ...leadingArgs] = npm;
  const otherVariables = Object.entries(request.env).filter(([key]) => !isPathKey(key));
  const env = { ...Object.fromEntries(otherVariables), PATH: dirs.join(path.delimiter) };

  return async (command, flags = [], operands = []) => {
    const args = [...leadingArgs, command, ...FLAGS, `--prefix=${folder}`, ...flags, '--', ...operands];
    const { exitCode, stdout, stderr } = await runProgram(program, args, { cwd: folder, env }, request);
    if (exitCode !== 0) throw new Error(messages.npmFailed(command, stderr.trim() || stdout.trim()));
    return stdout;
  };
}

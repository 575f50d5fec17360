import spawn from 'cross-spawn';

/**
 * Runs a program to its end and gives its stdout. A failure throws, with all its output. On Windows npm and the tools
 * that it installs are `.cmd` files, which `node:child_process` starts only through a shell, with no quoting.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function runTool(command, args, options) {
  const { status, stdout, stderr, error } = spawn.sync(command, args, {
    maxBuffer: Infinity,
    ...options,
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`${command} failed\n${error?.message ?? stdout + stderr}`);
  return stdout;
}

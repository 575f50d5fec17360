import type { CliRequest } from '@conrack/core';
import { path } from '../../node-builtins.js';
import type { SubcommandMessages } from '../messages.js';
import { findNpm, npmEnvironment } from './find-npm.js';
import { runProgram } from './run-program.js';

/** The user's own npm, at work in one folder. */
export interface Npm {
  readonly version: string;
  /** Before npm 11, `--ignore-scripts` does not stop the `prepare` of a git package, a plugin's dependency included. */
  readonly runsGitScripts: boolean;
  /** Runs a command, and gives its stdout. */
  run(command: string, flags?: readonly string[], operands?: readonly string[]): Promise<string>;
}

// Flags beat whatever an .npmrc says, or the variables that an enclosing `npm run` has set.
const FLAGS = [
  '--ignore-scripts',
  '--global=false',
  '--workspaces=false',
  '--location=project',
  '--dry-run=false',
  '--package-lock-only=false',
  '--install-strategy=hoisted',
  '--save',
  // Peers are links to the app's copies: npm would fetch a second copy of core.
  '--legacy-peer-deps',
  '--no-bin-links',
  '--no-audit',
  '--no-fund',
  '--no-update-notifier',
  '--no-color',
  '--loglevel=warn',
];

/** A program that does not exist, for npm to run in place of git. */
const NO_GIT = 'git-is-turned-off';

/** npm only warns of a file that it could not unpack, and exits with 0. */
const FILE_NOT_WRITTEN = /^.*TAR_ENTRY_ERROR (ENOSPC|EDQUOT|EFBIG|EIO).*$/m;

const withoutWarnings = (stderr: string): string => stderr.replace(/^npm warn .*\n?/gim, '').trim();

/**
 * By default npm 12 refuses git addresses and URLs. They are allowed for the plugins themselves, which the user asked
 * for, unless the user's npm settings say otherwise. `settings` lists only what has been set.
 */
function sourceFlags(settings: string): string[] {
  return ['allow-git', 'allow-remote']
    .filter((name) => !new RegExp(`^${name} =`, 'm').test(settings))
    .map((name) => `--${name}=root`);
}

/** Finds the user's npm, and runs it in `folder` with no scripts. */
export async function npmIn(folder: string, request: CliRequest, messages: SubcommandMessages): Promise<Npm> {
  const env = npmEnvironment(request.env);
  const launch = findNpm(env);
  if (!launch) throw new Error(messages.noNpm);

  const call: Npm['run'] = async (command, flags = [], operands = []) => {
    const args = [command, ...FLAGS, `--prefix=${folder}`, ...flags, '--', ...operands];
    const { exitCode, stdout, stderr } = await runProgram([...launch, ...args], folder, env, request);
    const unwritten = FILE_NOT_WRITTEN.exec(stderr)?.[0];
    if (exitCode === 0 && !unwritten) return stdout;
    throw new Error(messages.npmFailed(command, unwritten ?? (withoutWarnings(stderr) || stdout.trim())));
  };

  const version = (await call('--version')).trim(); // Not a conrack flag, but npm's.
  const major = Number.parseInt(version, 10);
  const runsGitScripts = major < 11;
  const versionFlags = major >= 12 ? sourceFlags(await call('config', ['--no-json', '--no-long'], ['list'])) : [];
  if (runsGitScripts) versionFlags.push(`--git=${path.join(folder, NO_GIT)}`);

  const run: Npm['run'] = async (command, flags = [], operands = []) => {
    try {
      return await call(command, [...versionFlags, ...flags], operands);
    } catch (error) {
      if (`${error}`.includes(NO_GIT)) throw new Error(messages.gitNeedsNewerNpm(version));
      throw error;
    }
  };
  return { version, runsGitScripts, run };
}

import type { CliRequest, Reply } from '@conrack/core';
import { printable } from '@conrack/core/text';
import { path } from '../node-builtins.js';
import { installedIn, readPackage } from '../packages/package.js';
import type { UserPlugins } from '../user-plugins/plugin.js';
import { changeFolder, folderToChange } from './change-folder.js';
import type { SubcommandMessages } from './messages.js';
import { type Npm, npmIn } from './npm.js';
import { readSpec, type Spec } from './spec.js';
import { keepFolder, keepTarball } from './tarballs.js';

/** A program that does not exist, for npm to run in place of git. */
const NO_GIT = 'git-is-turned-off';

/** What npm is told to install. A folder or a tarball is first copied into the user's folder. */
async function installTarget({ kind, text }: Spec, folder: string, npm: Npm): Promise<string> {
  if (kind === 'tarball') return keepTarball(text, folder);
  if (kind === 'folder') return keepFolder(text, folder, npm);
  return text;
}

async function install(spec: Spec, folder: string, npm: Npm, messages: SubcommandMessages): Promise<void> {
  const npmVersion = (await npm('--version')).trim();
  // Before npm 11, `--ignore-scripts` does not stop the `prepare` of a git package, a plugin's dependency included.
  const runsGitScripts = Number.parseInt(npmVersion, 10) < 11;
  if (runsGitScripts && spec.kind === 'git') throw new Error(messages.gitNeedsNewerNpm(npmVersion));
  const flags = ['--save-prod'];
  if (runsGitScripts) flags.push(`--git=${path.join(folder, NO_GIT)}`);

  const target = await installTarget(spec, folder, npm);
  try {
    await npm('install', flags, [target]);
  } catch (error) {
    if ((error as Error).message.includes(NO_GIT)) throw new Error(messages.gitNeedsNewerNpm(npmVersion));
    throw error;
  }
}

/** `plugins add`. */
export async function addPlugin(
  typed: string,
  user: UserPlugins,
  request: CliRequest,
  messages: SubcommandMessages,
): Promise<Reply> {
  const spec = readSpec(typed, request, messages);
  const folder = folderToChange(user.app, request.env, messages);
  const npm = npmIn(folder, request, messages);
  const { before, after } = await changeFolder(folder, user, () => install(spec, folder, npm, messages));

  const name = Object.keys(after).find((each) => after[each] !== before[each]);
  if (!name) return { stdout: `${messages.unchanged}\n`, value: null };
  const { version = '' } = readPackage(installedIn(folder, name)).manifest;
  return { stdout: `${printable(messages.added(name, version))}\n`, value: { name, version } };
}

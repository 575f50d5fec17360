import { createHash } from 'node:crypto';
import type { CliRequest, Reply } from '@conrack/core';
import { printable } from '@conrack/core/text';
import { fs, path } from '../node-builtins.js';
import { hasManifest, installedIn, manifestOrEmpty } from '../packages/package.js';
import type { UserPlugins } from '../user-plugins/plugin.js';
import { changeFolder, folderToChange } from './folder/change-folder.js';
import type { Draft } from './folder/draft.js';
import type { SubcommandMessages } from './messages.js';
import { type Npm, npmIn } from './npm/npm.js';
import { readSpec, type Spec } from './spec.js';
import { keepFolder, keepTarball } from './tarballs.js';
import { tryPlugin } from './try-plugin.js';

/** A copy of a plugin on disk. */
interface Installed {
  readonly version: string;
  /** A hash of its files. A branch or a URL can change while its spec and its version stay the same. */
  readonly contents: string;
}

function readInstalled(root: string, name: string): Installed | undefined {
  const dir = installedIn(root, name);
  if (!hasManifest(dir)) return undefined;
  const hash = createHash('sha256');
  for (const file of fs.readdirSync(dir, { recursive: true, encoding: 'utf8' }).sort()) {
    if (!fs.lstatSync(path.join(dir, file)).isFile()) continue;
    const bytes = fs.readFileSync(path.join(dir, file));
    hash.update(`${file}\0${bytes.length}\0`).update(bytes);
  }
  return { version: `${manifestOrEmpty(dir).version ?? ''}`, contents: hash.digest('hex') };
}

/** What npm is told to install. A folder or a tarball is first copied into the draft. */
async function installTarget({ kind, text }: Spec, draft: Draft, npm: Npm): Promise<string> {
  if (kind === 'tarball') return keepTarball(text, draft.dir);
  if (kind === 'folder') return keepFolder(text, draft.dir, npm);
  return text;
}

/** Asks npm for the name of the package at an address. It answers with a list, or from npm 12 an object by name. */
async function nameAt(target: string, npm: Npm): Promise<string> {
  const answer: Record<string, { name: string }> = JSON.parse(await npm.run('pack', ['--dry-run', '--json'], [target]));
  return `${Object.values(answer)[0]?.name}`;
}

/** Installs a package afresh in the draft, and gives its name. */
async function install(spec: Spec, draft: Draft, npm: Npm): Promise<string> {
  const target = await installTarget(spec, draft, npm);
  const listed = draft.dependencies;
  const knownName =
    spec.kind === 'registry'
      ? target.replace(/(?<=.)@.*/, '')
      : Object.keys(listed).find((name) => listed[name] === target);
  if (knownName) draft.forget(knownName);

  const before = draft.dependencies;
  // npm's cache would hide, for some minutes, what has just been published.
  await draft.withNpm(() => npm.run('install', ['--save-prod', '--prefer-online'], [target]));
  const after = draft.dependencies;
  const [changed, another] = Object.keys(after).filter((name) => after[name] !== before[name]);
  // npm saves a git address in its own spelling, so one that was there already may show no change.
  return changed && !another ? changed : (knownName ?? nameAt(target, npm));
}

/** Throws if the app could not use the plugin that the draft now has. */
async function checkPlugin(
  name: string,
  draft: Draft,
  user: UserPlugins,
  request: CliRequest,
  messages: SubcommandMessages,
): Promise<void> {
  const refusal = (reason: string): string =>
    printable(messages.notAdded(name, reason.replaceAll(draft.dir, draft.folder)));
  // A package that is a program may run and exit when it is imported.
  const onExit = (): void => {
    request.host.notify(`${request.app.name}: ${refusal('the process ended while it was loading')}\n`);
    process.exitCode ||= 1;
  };
  process.on('exit', onExit);
  const problem = await tryPlugin(name, draft.dir, user, request).finally(() => process.off('exit', onExit));
  if (problem !== undefined) throw new Error(refusal(problem));
}

function report(name: string, old: Installed | undefined, now: Installed, messages: SubcommandMessages): Reply {
  const { version } = now;
  if (!old) return { stdout: `${printable(messages.added(name, version))}\n`, value: { name, version } };
  if (old.contents === now.contents) return { stdout: `${messages.unchanged}\n`, value: null };
  const line = messages.updated(name, version, old.version);
  return { stdout: `${printable(line)}\n`, value: { name, version, previousVersion: old.version } };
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
  return changeFolder(folder, user, request, messages, async (draft) => {
    const npm = await npmIn(draft.dir, request, messages);
    if (npm.runsGitScripts && spec.kind === 'git') throw new Error(messages.gitNeedsNewerNpm(npm.version));
    const before = draft.dependencies;
    const name = await install(spec, draft, npm);

    await checkPlugin(name, draft, user, request, messages);
    // A package that was there only for another plugin's sake is new as a plugin.
    const old = Object.hasOwn(before, name) ? readInstalled(folder, name) : undefined;
    return report(name, old, readInstalled(draft.dir, name) as Installed, messages);
  });
}

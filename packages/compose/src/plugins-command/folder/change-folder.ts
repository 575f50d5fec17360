import type { CliRequest, Env } from '@conrack/core';
import { userFolder } from '@conrack/core/files';
import { printable } from '@conrack/core/text';
import { fs, path } from '../../node-builtins.js';
import { hasManifest, installedIn, manifestOrEmpty } from '../../packages/package.js';
import { messageOf, StackConfigError } from '../../stack-config-error.js';
import { lentPeers, linkPeer } from '../../user-plugins/link-peers.js';
import type { NamedApp, UserPlugins } from '../../user-plugins/plugin.js';
import { pluginsInFolder } from '../../user-plugins/user-folder.js';
import type { SubcommandMessages } from '../messages.js';
import { deleteUnusedTarballs } from '../tarballs.js';
import { commit, finishPending } from './commit.js';
import { Draft } from './draft.js';
import { type Lock, lockFolder } from './lock.js';

const WORK_PREFIX = '.plugins-draft-';

/** The user's folder, which need not exist yet. Throws if the user has no home. */
export function folderToChange(app: NamedApp, env: Env, messages: SubcommandMessages): string {
  const folder = userFolder('config', app.name, env);
  if (!folder) throw new Error(messages.noHome);
  return folder;
}

/** Words an error about the user's files for the user. A damaged package.json or a full disk is no fault in the app. */
export function explained(error: unknown, folder: string, messages: SubcommandMessages): unknown {
  const isAboutFiles = error instanceof StackConfigError || Object(error).syscall;
  return isAboutFiles ? new Error(printable(messages.cannotChange(folder, messageOf(error)))) : error;
}

function discard(workFolder: string): void {
  try {
    fs.rmSync(workFolder, { recursive: true, force: true });
  } catch {
    // The npm of a killed run may still be writing there. The next change tries again.
  }
}

/** Finishes or clears away what a killed run left. */
function tidy(folder: string): void {
  for (const name of fs.readdirSync(folder)) {
    if (name.startsWith(WORK_PREFIX)) discard(path.join(folder, name));
  }
  finishPending(folder);
}

/** A draft starts with no links to peers. Throws if it cannot have one that the plugins have now. */
function restoreLinks(draft: Draft, { app, core }: UserPlugins): void {
  const plugins = pluginsInFolder(draft.dir, app);
  for (const plugin of plugins) {
    // A plugin that is damaged has no peers to read.
    if (!manifestOrEmpty(installedIn(draft.dir, plugin.name)).name) continue;
    for (const [peer, dir] of lentPeers(plugin, plugins, app, core)) {
      if (hasManifest(installedIn(draft.folder, peer))) linkPeer(draft.dir, peer, dir);
    }
  }
}

async function draftAndCommit<Result>(
  folder: string,
  user: UserPlugins,
  lock: Lock,
  signal: AbortSignal,
  change: (draft: Draft) => Promise<Result>,
): Promise<Result> {
  tidy(folder);
  const workFolder = fs.mkdtempSync(path.join(folder, WORK_PREFIX));
  try {
    const draft = new Draft(folder, workFolder, user.app);
    const result = await change(draft);
    deleteUnusedTarballs(draft.dir, draft.dependencies);
    restoreLinks(draft, user);
    signal.throwIfAborted();
    lock.confirm();
    commit(draft.dir, folder);
    return result;
  } finally {
    discard(workFolder);
  }
}

/** Changes the user's plugins wholly or not at all, one process at a time. `change` works on a copy of them. */
export async function changeFolder<Result>(
  folder: string,
  user: UserPlugins,
  request: CliRequest,
  messages: SubcommandMessages,
  change: (draft: Draft) => Promise<Result>,
): Promise<Result> {
  const { app, host, signal } = request;
  async function whileLocked(): Promise<Result> {
    fs.mkdirSync(folder, { recursive: true });
    const lock = await lockFolder(folder, signal, (pid) => host.notify(`${app.name}: ${messages.waiting(pid)}\n`));
    try {
      return await draftAndCommit(fs.realpathSync.native(folder), user, lock, signal, change);
    } finally {
      lock.release();
    }
  }

  const changing = whileLocked();
  // After Ctrl-C the app waits for the draft and the lock to be cleared away.
  request.onClose(() => Promise.allSettled([changing]));
  try {
    return await changing;
  } catch (error) {
    throw explained(error, folder, messages);
  }
}

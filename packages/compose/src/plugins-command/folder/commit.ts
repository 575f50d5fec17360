// The user's folder also holds their config, so it cannot be swapped whole. A draft takes effect in the one rename that
// makes it the pending change. Plugins load from there until its node_modules, the last part to move, is in place.
import { fs, path } from '../../node-builtins.js';
import { manifestIn } from '../../packages/package.js';
import { LOCKFILE } from '../../user-plugins/lockfile.js';
import { pendingIn } from '../../user-plugins/user-folder.js';
import { STORE } from '../tarballs.js';

/** The copy that is moved, since the pending change needs its package.json to the end. */
const SPARE_MANIFEST = 'package.spare.json';

/** A file that is a link, as to a repository of dotfiles, stays one. */
function moveFile(source: string, target: string): void {
  if (!fs.existsSync(source)) return;
  const real = fs.existsSync(target) ? fs.realpathSync.native(target) : target;
  if (fs.existsSync(real)) fs.chmodSync(source, fs.statSync(real).mode);
  try {
    fs.renameSync(source, real);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EXDEV') throw error;
    fs.copyFileSync(source, `${real}.new`);
    fs.renameSync(`${real}.new`, real);
  }
}

function moveFolder(source: string, target: string): void {
  if (!fs.existsSync(source)) return;
  if (fs.lstatSync(target, { throwIfNoEntry: false })) {
    fs.rmSync(`${source}.old`, { recursive: true, force: true });
    fs.renameSync(target, `${source}.old`);
  }
  fs.renameSync(source, target);
}

/** Moves a pending change into place, if there is one. It needs no space, and goes on from wherever it was cut short. */
export function finishPending(folder: string): void {
  const pending = pendingIn(folder);
  moveFile(path.join(pending, SPARE_MANIFEST), manifestIn(folder));
  moveFile(path.join(pending, LOCKFILE), path.join(folder, LOCKFILE));
  for (const name of [STORE, 'node_modules']) moveFolder(path.join(pending, name), path.join(folder, name));
  fs.rmSync(pending, { recursive: true, force: true });
}

/** Makes a draft the user's plugins. If this throws, they are as they were. */
export function commit(draftDir: string, folder: string): void {
  fs.writeFileSync(path.join(draftDir, SPARE_MANIFEST), fs.readFileSync(manifestIn(draftDir)), { flush: true });
  fs.renameSync(draftDir, pendingIn(folder));
  try {
    finishPending(folder);
  } catch {
    // Windows cannot move a folder that is in use. The change is in effect, and the next one finishes moving it.
  }
}

import { fs, path } from '../../node-builtins.js';
import { type Dependencies, installedIn, isLink, manifestIn, packagesIn, readPackage } from '../../packages/package.js';
import { HIDDEN_LOCKFILE, LOCKFILE, readLockfile } from '../../user-plugins/lockfile.js';
import type { NamedApp } from '../../user-plugins/plugin.js';
import { STORE } from '../tarballs.js';
import { copyLockfile, manifestOfFolder, movingSpecs, withoutPackage, withSpecs, writeJson } from './records.js';

/** Copies a file or folder if it is there, less the paths in it that are `skipped`. */
function copyIfPresent(source: string, target: string, skipped: readonly string[] = []): void {
  if (!fs.existsSync(source)) return;
  const real = fs.realpathSync.native(source);
  const skippedFiles = new Set(skipped.map((name) => path.join(real, name)));
  fs.cpSync(real, target, {
    recursive: true,
    verbatimSymlinks: true,
    mode: fs.constants.COPYFILE_FICLONE,
    filter: (file) => !skippedFiles.has(file),
  });
}

/** A copy of the plugins in the user's folder, for npm to change. Nothing loads from it until it is committed. */
export class Draft {
  readonly dir: string;
  /** The user's folder. */
  readonly folder: string;
  /** The targets of the plugins that the user linked in, as with `npm link`. */
  readonly #links = new Map<string, string>();

  constructor(folder: string, workFolder: string, app: NamedApp) {
    // npm names the lockfile's root after its folder.
    this.dir = path.join(workFolder, path.basename(folder));
    this.folder = folder;
    const manifest = manifestOfFolder(folder, app);
    fs.mkdirSync(installedIn(this.dir, ''), { recursive: true });
    writeJson(manifestIn(this.dir), manifest);
    copyLockfile(LOCKFILE, folder, this.dir, (spec) => spec);
    for (const name of [STORE, '.npmrc']) copyIfPresent(path.join(folder, name), path.join(this.dir, name));

    const links = packagesIn(folder).filter((name) => isLink(installedIn(folder, name)));
    copyIfPresent(installedIn(folder, ''), installedIn(this.dir, ''), [...links, path.basename(HIDDEN_LOCKFILE)]);
    for (const name of links.filter((each) => manifest.dependencies?.[each] !== undefined)) {
      const link = installedIn(folder, name);
      this.#links.set(name, path.resolve(fs.realpathSync.native(path.dirname(link)), fs.readlinkSync(link)));
    }
  }

  /** The plugins that its package.json lists. */
  get dependencies(): Dependencies {
    return readPackage(this.dir).manifest.dependencies ?? {};
  }

  #setDependencies(dependencies: Dependencies): void {
    writeJson(manifestIn(this.dir), { ...readPackage(this.dir).manifest, dependencies });
  }

  /** Takes out a plugin and npm's records of it, so that npm neither keeps that copy nor holds to its range. */
  forget(name: string): void {
    this.#links.delete(name);
    this.#setDependencies(Object.fromEntries(Object.entries(this.dependencies).filter(([each]) => each !== name)));
    const lockfile = readLockfile(this.dir, LOCKFILE);
    if (lockfile) writeJson(path.join(this.dir, LOCKFILE), withoutPackage(lockfile, name));
    // A name in an edited package.json could be any path.
    if (packagesIn(this.dir).includes(name)) fs.rmSync(installedIn(this.dir, name), { recursive: true });
  }

  #moveRecords(from: string, to: string): void {
    const change = movingSpecs(from, to);
    writeJson(manifestIn(this.dir), withSpecs(readPackage(this.dir).manifest, change));
    for (const name of [LOCKFILE, HIDDEN_LOCKFILE]) copyLockfile(name, this.dir, this.dir, change);
  }

  /**
   * Lets npm change the draft. Its records are written for the user's folder, so their paths are adjusted meanwhile.
   * Linked plugins are kept from npm, which would make their links relative to the draft.
   */
  async withNpm(runNpm: () => Promise<unknown>): Promise<void> {
    const listed = this.dependencies;
    this.#setDependencies(Object.fromEntries(Object.entries(listed).filter(([name]) => !this.#links.has(name))));
    this.#moveRecords(this.folder, this.dir);
    await runNpm();
    this.#moveRecords(this.dir, this.folder);

    fs.mkdirSync(installedIn(this.dir, ''), { recursive: true });
    for (const [name, target] of this.#links) {
      if (this.dependencies[name] !== undefined) continue;
      const link = installedIn(this.dir, name);
      fs.rmSync(link, { recursive: true, force: true });
      fs.mkdirSync(path.dirname(link), { recursive: true });
      fs.symlinkSync(target, link, 'junction');
      this.#setDependencies({ ...this.dependencies, [name]: `${listed[name]}` });
    }
    this.#hideDroppedPackages();
  }

  /** An import in the draft falls through to the user's folder above it, and must not find what is about to go. */
  #hideDroppedPackages(): void {
    const kept = new Set(packagesIn(this.dir));
    for (const name of packagesIn(this.folder)) {
      if (kept.has(name) || name.startsWith('.')) continue;
      const blocker = installedIn(path.dirname(this.dir), name);
      fs.mkdirSync(blocker, { recursive: true });
      fs.writeFileSync(manifestIn(blocker), '{ "main": "not-installed" }');
    }
  }
}

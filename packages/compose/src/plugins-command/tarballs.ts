import { createHash } from 'node:crypto';
import { tmpdir } from 'node:os';
import { fs, path } from '../node-builtins.js';
import { type Dependencies, manifestIn, readPackage } from '../packages/package.js';
import { copyBundled, copyPackage } from './copy-package.js';
import type { Npm } from './npm/npm.js';

/** The folder of the kept tarballs, in the user's folder. */
export const STORE = 'plugin-tarballs';
const KEPT_TARBALL = /^[\da-f]{16}\.tgz$/;

/**
 * Copies a tarball into the user's folder, and gives its spec. npm reads a `file:` dependency again on later installs,
 * when the original may be gone, and takes an unchanged spec for unchanged content.
 */
export function keepTarball(file: string, folder: string): string {
  const bytes = fs.readFileSync(file);
  const name = `${createHash('sha256').update(bytes).digest('hex').slice(0, 16)}.tgz`;
  fs.mkdirSync(path.join(folder, STORE), { recursive: true });
  fs.writeFileSync(path.join(folder, STORE, name), bytes);
  return `file:${STORE}/${name}`;
}

/** Packs a package's folder and keeps the tarball. Before npm 11 `prepare` always runs, so it packs a copy with none. */
export async function keepFolder(source: string, folder: string, npm: Npm): Promise<string> {
  const { dir, manifest } = readPackage(fs.realpathSync.native(source));
  const stage = fs.mkdtempSync(path.join(tmpdir(), 'conrack-plugin-'));
  try {
    const copy = path.join(stage, 'package');
    copyPackage(dir, copy);
    copyBundled({ dir, manifest }, copy);
    fs.writeFileSync(manifestIn(copy), `${JSON.stringify({ ...manifest, scripts: undefined }, null, 2)}\n`);
    await npm.run('pack', [`--pack-destination=${stage}`], [copy]);
    const packed = fs.readdirSync(stage).find((name) => name.endsWith('.tgz'));
    return keepTarball(path.join(stage, `${packed}`), folder);
  } finally {
    fs.rmSync(stage, { recursive: true, force: true });
  }
}

/** Deletes the kept tarballs that no plugin comes from any more. */
export function deleteUnusedTarballs(folder: string, dependencies: Dependencies): void {
  const store = path.join(folder, STORE);
  if (!fs.existsSync(store)) return;
  const specs = Object.values(dependencies).join('\n');
  for (const name of fs.readdirSync(store)) {
    if (KEPT_TARBALL.test(name) && !specs.includes(name)) fs.rmSync(path.join(store, name), { force: true });
  }
}

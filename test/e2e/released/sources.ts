import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import semver from 'semver';
import { fixture } from '../../released/support/fixtures.js';
import { checkout, site } from '../../support/site.js';

/** A package has one entry. Any file of a program may be one. */
const entriesOf = (folder) => (folder.startsWith('packages/') ? ['src/index.ts'] : ['src/*.ts']);

const manifestOf = (folder) => JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));

function link(target, place) {
  fs.mkdirSync(path.dirname(place), { recursive: true });
  fs.symlinkSync(target, place, 'junction');
}

/** The checkout's copy of a library that a released folder needs: the root's, or else that of the same folder today. */
function findLibrary(name, range, folder) {
  const found = [checkout, path.join(checkout, folder)]
    .map((each) => path.join(each, 'node_modules', name))
    .find((each) => fs.existsSync(each) && semver.satisfies(manifestOf(each).version, range));
  if (!found) throw new Error(`The released ${folder} needs ${name}@${range}: add it to the root's devDependencies`);
  return found;
}

function linkLibraries(root, folder) {
  const { dependencies = {}, devDependencies = {} } = manifestOf(root.path(folder));
  const types = Object.entries(devDependencies).filter(([name]) => name.startsWith('@types/'));
  for (const [name, range] of [...Object.entries(dependencies), ...types]) {
    if (!name.startsWith('@conrack/'))
      link(findLibrary(name, range, folder), root.path(`${folder}/node_modules/${name}`));
  }
}

function buildFolder(root, folder) {
  // The released testing package carries the parser and the router of its own release inside it.
  const carried = ['mw-options', 'mw-commands'].map((name) => [
    `@conrack/${name}`,
    root.path(`packages/${name}/src/index.ts`),
  ]);
  return build({
    absWorkingDir: root.path(folder),
    entryPoints: entriesOf(folder),
    outdir: 'dist',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    packages: 'external',
    alias: folder === 'packages/testing' ? Object.fromEntries(carried) : {},
  });
}

/** Unpacks a release's sources in a scratch folder. Each `@conrack/*` that they import is the current one, as built. */
export function unpackSources(release) {
  const root = site();
  execFileSync('tar', ['-xzf', '-'], { cwd: root.dir, input: fs.readFileSync(fixture(release, 'sources.tar.gz')) });
  const foldersIn = (group) => fs.readdirSync(root.path(group)).map((name) => `${group}/${name}`);
  const folders = ['packages', 'apps', 'examples'].flatMap(foldersIn);
  link(path.join(checkout, 'node_modules/@types/node'), root.path('node_modules/@types/node'));
  for (const folder of folders) linkLibraries(root, folder);

  return {
    root,
    folders,
    build: () => Promise.all(folders.map((folder) => buildFolder(root, folder))),

    /** A copy of the built demo and examples that runs on the released packages that `isReleased` picks by name. */
    install(isReleased) {
      const install = site();
      for (const name of fs.readdirSync(root.path('packages')).filter(isReleased)) {
        fs.rmSync(install.path(`node_modules/@conrack/${name}`), { force: true });
        link(root.path(`packages/${name}`), install.path(`node_modules/@conrack/${name}`));
      }
      for (const group of ['apps', 'examples']) fs.cpSync(root.path(group), install.path(group), { recursive: true });
      return install;
    },
  };
}

// `npm install --no-save <checkout>/tarballs/conrack-*.tgz` in the current folder, for the shells of Windows, which do
// not expand wildcards. Arguments go on to npm.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import spawn from 'cross-spawn';
import { root } from './shipped.mjs';

const folder = join(root, 'tarballs');
const names = existsSync(folder) ? readdirSync(folder).filter((name) => /^conrack-.*\.tgz$/.test(name)) : [];
if (!names.length) {
  console.error(`There are no tarballs in ${folder}. Run 'npm run tarballs' in ${root} first.`);
  process.exit(1);
}

const args = ['install', '--no-save', ...process.argv.slice(2), ...names.map((name) => join(folder, name))];
const { status, error } = spawn.sync('npm', args, { stdio: 'inherit' });
if (error) console.error(`Cannot run npm: ${error.message}`);
process.exitCode = status ?? 1;

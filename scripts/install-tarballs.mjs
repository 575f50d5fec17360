import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runTool } from './run-tool.mjs';
import { root } from './shipped.mjs';

/**
 * Packs what is built, and installs it with npm as a user would.
 * @param {string} folder an empty folder outside the checkout
 * @param {string[]} [others] further packages to install
 */
export function installTarballs(folder, others = []) {
  const packing = [join(root, 'scripts', 'tarballs.mjs'), join(folder, 'tarballs')];
  const tarballs = runTool(process.execPath, packing).trim().split('\n');
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  runTool('npm', ['install', '--ignore-scripts', ...tarballs, ...others], { cwd: folder });
}

// Runs the packed demo on Windows Node under Wine: `npm run test:windows [-- <pattern of the checks' names>]`.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { installTarballs } from '../install-tarballs.mjs';
import { runTool } from '../run-tool.mjs';
import { writeFiles } from '../sample-files.mjs';
import { root } from '../shipped.mjs';
import { BUILT, FILES, SITE } from './site.mjs';
import { driveC, driveD, setUpWine, stopWine, wineEnv } from './wine.mjs';

const [pattern, ...extra] = process.argv.slice(2);
if (extra.length || pattern?.startsWith('-')) {
  console.error("Usage: npm run test:windows [-- <pattern of the checks' names>]");
  process.exit(2);
}
if (spawnSync('wine', ['--version'], { env: wineEnv }).error) {
  console.error('Wine is not installed. On Debian: apt-get install --no-install-recommends wine wine64');
  process.exit(1);
}

process.on('exit', stopWine);
setUpWine();

const site = join(driveC, SITE);
const built = join(driveC, BUILT);
for (const folder of [site, built, driveD]) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
}
installTarballs(site);
runTool(join(site, 'node_modules/.bin/conrack'), ['build', 'node_modules/peek/dist/bin.js', '--out', built], {
  cwd: site,
});
cpSync(join(root, 'scripts'), join(site, 'scripts'), { recursive: true });
writeFiles(site, FILES);
writeFiles(driveD, { 'sub/d.txt': 'on D\n' });

const flags = ['--test-reporter=spec', ...(pattern ? [`--test-name-pattern=${pattern}`] : [])];
// Windows Node cannot use a Unix pipe or file as a stream, so it opens a file of its own for the report.
const inPipes = spawnSync(
  'wine',
  ['node', ...flags, '--test-reporter-destination=report.log', 'scripts/windows/pipe-checks.mjs'],
  { cwd: site, env: wineEnv, stdio: 'ignore' },
);
console.log(readFileSync(join(site, 'report.log'), 'utf8'));
const inConsole = spawnSync(process.execPath, [...flags, join(root, 'scripts/windows/console-checks.mjs')], {
  stdio: 'inherit',
});
process.exitCode = inPipes.status === 0 && inConsole.status === 0 ? 0 : 1;

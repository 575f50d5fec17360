import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { shipped } from '../../scripts/shipped.mjs';
import { checkout, scratch } from '../support/site.js';
import { copiesOfCore, installed, run, runTypedApp, TYPE_TOOLS } from './user.js';

const packed = scratch().path('with space');
const home = scratch({ 'package.json': '{ "type": "module" }' });
const work = scratch();
let tarballs;

const conrack = (...args) => run(work.dir, home.path('node_modules/.bin/conrack'), ...args);

async function pack(folder) {
  await run(folder, 'npm', 'pack');
  return path.join(
    folder,
    fs.readdirSync(folder).find((file) => file.endsWith('.tgz')),
  );
}

beforeAll(async () => {
  tarballs = (await run(checkout, 'node', 'scripts/tarballs.mjs', packed)).trim().split('\n');
  await run(home.dir, 'npm', 'install', ...tarballs, ...TYPE_TOOLS);
});

test('every package is installed with the licence, and there is one core', () => {
  const licence = fs.readFileSync(path.join(checkout, 'LICENSE'), 'utf8');
  for (const { manifest } of shipped()) expect(home.read(`node_modules/${manifest.name}/LICENSE`)).toBe(licence);
  expect(copiesOfCore(home.dir)).toHaveLength(1);
});

test('an app compiles against them and runs, as does the demo', async () => {
  expect(await runTypedApp(home, (name) => `@conrack/${name}`)).toBe('HELLO Ada\nHELLO Ada\n');
  expect(await installed(home.dir, 'peek', 'lines', 'bin.ts')).toContain('await app.main()');
});

test('a new middleware, installed into a new app, is found by its name', async () => {
  const [tool, shout] = [work.path('tool'), work.path('shout')];
  await conrack('new', 'app', 'tool', '--tarballs', packed);
  await conrack('new', 'middleware', 'shout', '--tarballs', packed);
  for (const folder of [tool, shout]) {
    await run(folder, 'npm', 'install');
    expect(await run(folder, 'npm', 'test')).toMatch(/ pass [1-9]/);
  }
  expect(await run(tool, 'node', 'build/bin.js', '--help')).not.toContain('--shout');

  await run(tool, 'npm', 'install', '--save-dev', await pack(shout));
  expect(copiesOfCore(tool)).toHaveLength(1);
  expect(await run(tool, 'node', 'build/bin.js', '--help')).toMatch(/--shout +Start each line/);
  expect(await run(tool, 'npm', 'start', '-s', '--', 'greet', 'Ada', '--shout')).toBe('[shout] Hello Ada\n');
  expect(await installed(tool, 'conrack', 'explain', 'src/app.ts')).toMatch(/├─ shout +.*conrack-mw-shout/);
  expect(await run(tool, 'npm', 'run', '-s', 'check')).toMatch(/^tool: no problems/);

  await run(tool, 'npm', 'pkg', 'set', 'conrack.stack[]=["shout", { "label": ">" }]', '--json');
  expect(await run(tool, 'node', 'build/bin.js', 'greet', 'Ada', '--shout')).toBe('> Hello Ada\n');

  // The app's own tarball is all that its users get.
  const elsewhere = scratch({ 'package.json': '{}' });
  fs.copyFileSync(await pack(tool), elsewhere.path('tool.tgz'));
  for (const folder of [tool, shout]) fs.rmSync(folder, { recursive: true });
  await run(elsewhere.dir, 'npm', 'install', './tool.tgz');
  expect(await installed(elsewhere.dir, 'tool', 'greet', 'Ada', '--shout')).toBe('> Hello Ada\n');
  expect(fs.readdirSync(elsewhere.path('node_modules')).filter((name) => !name.startsWith('.'))).toEqual(['tool']);
  expect(fs.readdirSync(elsewhere.path('node_modules/tool/dist'))).toEqual(['bin.cjs', 'program', 'program.cjs']);
});

test.each(['app', 'middleware'])('a new %s also works without --tarballs, installed as it says', async (kind) => {
  expect(await conrack('new', kind, `plain-${kind}`)).toContain('npm install --no-save');
  const folder = work.path(`plain-${kind}`);
  await run(folder, 'npm', 'install', '--no-save', ...tarballs.filter((file) => /conrack-[^/\\]+$/.test(file)));
  expect(await run(folder, 'npm', 'test')).toMatch(/ pass [1-9]/);
});

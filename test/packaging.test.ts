import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { shipped } from '../scripts/shipped.mjs';
import { checkout, node, scratch, site } from './support/site.js';

const readJson = (...parts) => JSON.parse(fs.readFileSync(path.join(...parts), 'utf8'));

// An install from git gets third-party packages only through the root's package.json.
test('the root depends on exactly what the packages and the demo need at run time', () => {
  const needed = shipped()
    .flatMap(({ manifest }) => Object.entries(manifest.dependencies ?? {}))
    .filter(([name]) => !name.startsWith('@conrack/'));
  const listed = (entries) => [...new Set(entries.map((entry) => entry.join('@')))].sort();
  expect(listed(Object.entries(readJson(checkout, 'package.json').dependencies))).toEqual(listed(needed));
});

test('the root uses nothing that npm cannot install', () => {
  const { workspaces, dependencies, devDependencies } = readJson(checkout, 'package.json');
  expect(workspaces).toBeUndefined();
  expect(Object.values({ ...dependencies, ...devDependencies }).filter((spec) => /^\w+:/.test(spec))).toEqual([]);
});

test('a stack trace through the published files shows real names', () => {
  const source = "import { createApp } from '@conrack/core'; createApp({ name: 'tool', comands: {} });";
  const { stderr } = node(site({ 'app.mjs': source }).path('app.mjs'), [], { env: { CONRACK_DEBUG: '1' } });
  expect(stderr).toMatch(/at checkFields .*\n.*at assemble .*\n.*at createApp /);
});

describe.skipIf(process.platform === 'win32')('prepare', () => {
  /** Runs it in an empty project, where npx only prints npm's settings and fails. */
  function prepare(env) {
    const copy = scratch({ 'package.json': '{ "packageManager": "pnpm" }', 'pnpm-lock.yaml': '' });
    fs.chmodSync(copy.write('node_modules/.bin/npx', '#!/bin/sh\nenv | grep ^npm_config_\nexit 1\n'), 0o755);
    const launcher = copy.write('scripts/launch.mjs', fs.readFileSync(path.join(checkout, 'scripts/launch.mjs')));
    return node(launcher, ['prepare'], { env });
  }

  test('does nothing under pnpm', () => {
    expect(prepare({ npm_config_user_agent: 'pnpm/10.0.0' })).toMatchObject({ status: 0, stdout: '', stderr: '' });
  });

  test("keeps the user's settings for npm, but not where a global install goes", () => {
    const { stderr } = prepare({ npm_config_global: 'true', npm_config_prefix: '/x', npm_config_cache: '/y' });
    expect(stderr.match(/^npm_config_.*/gm)).toEqual(['npm_config_cache=/y']);
  });
});

describe('changeset version', () => {
  const changeset = path.join(checkout, 'node_modules/@changesets/cli/bin.js');
  const folders = shipped().map(({ folder }) => path.relative(checkout, folder));
  const files = ['package.json', 'pnpm-workspace.yaml', '.changeset/config.json', '.changeset/changelog.cjs'];

  /** The manifests that differ after a release of these bumps, in a copy of the workspace where all is at 0.5.0. */
  function release(bumps) {
    const copy = scratch(Object.fromEntries(files.map((file) => [file, fs.readFileSync(path.join(checkout, file))])));
    const before = folders.map((folder) => ({ ...readJson(checkout, folder, 'package.json'), version: '0.5.0' }));
    for (const [at, folder] of folders.entries()) copy.write(`${folder}/package.json`, JSON.stringify(before[at]));
    const lines = Object.entries(bumps).map(([name, bump]) => `'@conrack/${name}': ${bump}\n`);
    copy.write('.changeset/trial.md', `---\n${lines.join('')}---\n\nA change.\n`);
    const { status, stdout, stderr } = node(changeset, ['version'], { cwd: copy.dir });
    expect(status, stdout + stderr).toBe(0);
    return folders
      .map((folder) => readJson(copy.dir, folder, 'package.json'))
      .filter((manifest, at) => JSON.stringify(manifest) !== JSON.stringify(before[at]));
  }

  test.each([
    [{ core: 'minor' }, ['@conrack/core 0.6.0']],
    [{ core: 'patch' }, ['@conrack/core 0.5.1']],
    [{ 'mw-help': 'minor' }, ['@conrack/mw-help 0.6.0']],
    [{ 'mw-options': 'patch', compose: 'minor' }, ['@conrack/compose 0.6.0', '@conrack/mw-options 0.5.1']],
  ])('%j changes only %j', (bumps, changed) => {
    expect(release(bumps).map(({ name, version }) => `${name} ${version}`)).toEqual(changed);
  });

  test('a major of core leaves the range of every package, and so bumps them all', () => {
    const versions = release({ core: 'major' }).filter(({ name }) => name.startsWith('@conrack/'));
    expect(versions.map(({ version }) => version)).toEqual(folders.slice(1).map(() => '1.0.0'));
  });
});

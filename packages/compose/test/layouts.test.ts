// Real installs from local tarballs. Core and compose come from the folder above, so that no registry is needed.
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { runTool } from '../../../scripts/run-tool.mjs';
import { checkout, cleanEnv, site } from '../../../test/support/site.js';
import { announcer, BIN, packageAt } from './fixtures.js';

const root = site();
const tarball = (name) => root.path(`${name}.tgz`);
const needs = (...names) => Object.fromEntries(names.map((name) => [name, `file:${tarball(name)}`]));

function pack(manifest, source?) {
  for (const [name, text] of Object.entries(packageAt(`${manifest.name}/package`, manifest, source)))
    root.write(name, text);
  execFileSync('tar', ['czf', tarball(manifest.name), 'package'], { cwd: root.path(manifest.name) });
}

function run(program, args, folder) {
  root.write(`${folder}/.keep`, '');
  const PATH = [root.path('pnpm-home'), process.env.PATH].join(path.delimiter);
  const env = cleanEnv({
    PATH,
    HOME: root.path('home'),
    PNPM_HOME: root.path('pnpm-home'),
    npm_config_update_notifier: 'false',
  });
  return runTool(program, args, { cwd: root.path(folder), env });
}

beforeAll(() => {
  pack({ name: 'conrack-mw-deep' });
  pack({ name: 'tool-mw-hoisted' });
  pack({ name: 'tool-mw-extra' });
  pack({ name: 'conrack-mw-esm', exports: { import: './index.js' }, dependencies: needs('tool-mw-hoisted') });
  pack({ name: 'tool-mw-odd', exports: { browser: './none.js', import: ['./index.js'] } }, announcer('odd'));
  pack({ name: 'preset', dependencies: needs('conrack-mw-deep'), conrack: { stack: ['deep'] } });
  const conrack = { extends: 'preset', stack: ['esm'], discover: true };
  const dependencies = needs('preset', 'conrack-mw-esm', 'tool-mw-odd');
  pack({ name: 'tool', bin: { tool: 'index.js' }, dependencies, conrack }, BIN);
});

const pnpm = path.join(checkout, 'node_modules/.bin/pnpm');
const OWN = 'conrack-mw-deep\nconrack-mw-esm\nodd\n';

test.each([
  ['npm', 'npm', ['install'], 'local-npm/node_modules/.bin/tool', ''],
  ['pnpm', pnpm, ['add'], 'local-pnpm/node_modules/.bin/tool', ''],
  ['global-npm', 'npm', ['install', '--global', '--prefix', root.path('prefix')], 'prefix/bin/tool', 'tool-mw-extra\n'],
  ['global-pnpm', pnpm, ['add', '--global'], 'pnpm-home/tool', 'tool-mw-extra\n'],
])('an install by %s finds the stack, and a plugin beside it only when global', (name, program, args, bin, extra) => {
  root.write(`local-${name}/package.json`, '{}');
  run(program, [...args, '--offline', '--ignore-scripts', tarball('tool'), tarball('tool-mw-extra')], `local-${name}`);
  expect(run(root.path(bin), [], 'elsewhere')).toBe(`${OWN}${extra}ran\n`);
});

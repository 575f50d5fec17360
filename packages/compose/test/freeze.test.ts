import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { node, scratch, site } from '../../../test/support/site.js';
import { freezeStack } from '../src/esbuild.js';
import * as compose from '../src/index.js';

const BIN = `import * as compose from '@conrack/compose';
import { createApp } from '@conrack/core';
const run = () => Object.keys(compose).join();
compose.loadStack({ from: import.meta.url }).then((use) => createApp({ name: 'tool', version: '1', use, run }).main());`;

async function bundled(conrack, format) {
  const manifest = { name: 'tool', type: 'module', devDependencies: { '@conrack/standard': '*' }, conrack };
  const bin = site({ 'package.json': JSON.stringify(manifest), 'bin.js': BIN }).path('bin.js');
  const outfile = scratch().path(format === 'esm' ? 'tool.mjs' : 'tool.cjs');
  const plugins = [freezeStack({ from: pathToFileURL(bin) })];
  await build({ entryPoints: [bin], outfile, bundle: true, platform: 'node', format, plugins, logLevel: 'silent' });
  return outfile;
}

test.each(['esm', 'cjs'])(
  'esbuild makes one %s file that runs anywhere, with all that compose exports',
  async (format) => {
    const file = await bundled({ extends: '@conrack/standard', devDependencies: true }, format);
    expect(node(file, ['--version'])).toMatchObject({ stdout: 'tool 1\n', stderr: '' });
    expect(node(file).stdout).toBe(`${Object.keys(compose).sort()}\n`);
  },
);

test('a development dependency counts only where the config says so', async () => {
  await expect(bundled({ extends: '@conrack/standard' }, 'esm')).rejects.toThrow('is only in devDependencies');
});

test('it needs to know the app', () => {
  expect(() => freezeStack({ from: 'bin.js' })).toThrow("freezeStack(): 'from' is 'bin.js'");
});

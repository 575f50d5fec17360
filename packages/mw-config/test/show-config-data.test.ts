import { createApp } from '@conrack/core';
import { json } from '@conrack/mw-decorate';
import { options } from '@conrack/mw-options';
import { expect, test } from 'vitest';
import { scratch } from '../../../test/support/site.js';
import { config } from '../src/index.js';

const folder = scratch({ 'good.yaml': 'token: hunter2\nlabels:\n  token: hunter2\n', 'bad.yaml': 'depth: deep\n' });
const app = createApp({
  name: 'tool',
  use: [options(), config(), json()],
  options: {
    depth: { type: 'integer', default: 2 },
    token: { secret: true },
    labels: { dictionary: true },
    out: { type: 'path' },
  },
  run() {},
});
const show = (...args) =>
  app.invoke(['--show-config', '--json', ...args], { cwd: folder.dir, env: { HOME: folder.dir } });

test('each setting is a record, with no secret in it', async () => {
  const { stdout, exitCode } = await show('--config', 'good.yaml');
  expect(JSON.parse(stdout).slice(0, 4)).toEqual([
    { name: 'depth', value: 2, state: 'set', source: 'default', origin: null },
    { name: 'token', value: null, state: 'secret', source: 'config', origin: folder.path('good.yaml:1') },
    {
      name: 'labels',
      value: { token: '********' },
      state: 'set',
      source: 'config',
      origin: folder.path('good.yaml:2'),
    },
    { name: 'out', value: null, state: 'unset', source: null, origin: null },
  ]);
  expect(exitCode).toBe(0);
});

test("a path starts from the request's folder", async () => {
  expect(JSON.parse((await show('--out', 'x')).stdout)[3].value).toBe(folder.path('x'));
});

test('a refused value gives the records, and then the error', async () => {
  const { stdout, stderr, exitCode } = await show('--config', 'bad.yaml');
  expect(JSON.parse(stdout)[0]).toMatchObject({ name: 'depth', state: 'invalid' });
  expect(JSON.parse(stderr).error.issues[0].code).toBe('invalid-value');
  expect(exitCode).toBe(2);
});

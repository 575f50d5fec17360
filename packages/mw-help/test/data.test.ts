import { createApp } from '@conrack/core';
import { commands } from '@conrack/mw-commands';
import { json } from '@conrack/mw-decorate';
import { options } from '@conrack/mw-options';
import { version } from '@conrack/mw-version';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { help } from '../src/index.js';

const loop = {};
loop.self = loop;

const appWith = (versionSettings) =>
  createApp({
    name: 'tool',
    version: '1.2.3',
    use: [options(), commands(), help({ render: () => 'A screen' }), version(versionSettings), json()],
    commands: {
      send: {
        options: {
          size: { type: 'bigint', default: 5n, description: '\x1b[1mHow much\x1b[0m', complete: () => [] },
          to: { type: z.email() },
          via: { type: () => loop, default: loop },
          token: { secret: true, default: 'hunter2' },
        },
        run() {},
      },
      layout: { description: 'Where files go' },
    },
  });

const dataOf = async (line, app = appWith()) => JSON.parse((await app.invoke(line.split(' '), { color: true })).stdout);

test.each(['send --help --json', '--json help send'])('%s gives the model', async (line) => {
  const model = await dataOf(line);
  expect(model).toMatchObject({ name: 'tool', path: ['send'], usage: [{ command: 'tool send' }] });
  expect(model.sections[0].entries.map(({ spec }) => spec)).toEqual([
    { type: 'bigint', default: '5', description: 'How much' },
    { type: 'custom' },
    { type: 'custom' },
    { secret: true },
  ]);
  expect(JSON.stringify(model)).not.toMatch(/hunter2|u001b/);
});

test('a topic gives its model', async () => {
  expect(await dataOf('layout --json')).toMatchObject({ path: ['layout'], description: 'Where files go', usage: [] });
});

test('--version gives the name and the version, and any text of its own', async () => {
  expect(await dataOf('--version --json')).toEqual({ name: 'tool', version: '1.2.3' });
  const app = appWith({ text: async () => '\x1b[1mbuild 7\x1b[0m' });
  expect(await dataOf('--version --json', app)).toEqual({ name: 'tool', version: '1.2.3', text: 'build 7' });
});

test.each(['--help', '--version'])('a plain %s has no value', async (flag) => {
  expect((await appWith().invoke([flag])).value).toBeUndefined();
});

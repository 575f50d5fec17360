import { createApp } from '@conrack/core';
import { commands } from '@conrack/mw-commands';
import { completion } from '@conrack/mw-completion';
import { options } from '@conrack/mw-options';
import { expect, test } from 'vitest';
import { help } from '../src/index.js';

const remote = { commands: { add: () => 'added', old: { deprecated: true, run() {} } } };
const appWith = (outer, inner) =>
  createApp({
    name: 'tool',
    use: [options(), commands({ separator: outer }), help(), completion()],
    commands: { config: { use: [commands({ separator: inner })], commands: { remote } } },
  });

test.each([
  [undefined, ':', 'config remote:add'],
  [':', undefined, 'config:remote add'],
  [':', '.', 'config:remote.add'],
])('with the separators %s and %s, help shows a line that runs', async (outer, inner, line) => {
  const app = appWith(outer, inner);
  expect((await app.invoke(['help', 'config', 'remote', 'add'])).stdout).toContain(`Usage: tool ${line}\n`);
  expect((await app.invoke(['help', 'config', 'remote'])).stdout).toContain(`\n  ${line.split(' ').at(-1)}`);
  expect((await app.invoke(line.split(' '))).stdout).toBe('added\n');
});

test('the help command completes a joined word', async () => {
  const { root } = appWith(':', ':');
  const { candidates } = await root.services.complete(['help', 'config:remote:'], { app: root, env: {} });
  expect(candidates).toEqual([{ value: 'config:remote:add' }]);
});

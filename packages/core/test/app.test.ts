import { commands } from '@conrack/mw-commands';
import { expect, test } from 'vitest';
import { ContractError, createApp } from '../src/index.js';

test.each([
  [{ name: '@acme/tool', version: '1.2.3', description: 'd' }, 'tool'],
  [{ name: 'tool-cli', version: '1.2.3', description: 'd', bin: { t: './bin.js' } }, 't'],
])('an app takes its identity from its package', (manifest, name) => {
  expect(createApp({ package: manifest })).toMatchObject({ name, version: '1.2.3', root: { description: 'd' } });
});

test.each([
  [{ name: undefined }, /give it a 'name'/],
  [{ comands: {} }, /the app: unknown field 'comands'; did you mean 'commands'/],
  [{ options: { a: 'string' } }, /option 'a': got string; use an object/],
  [{ aliases: 'x' }, /'aliases' is of type string; change it to array/],
  [{ use: [undefined] }, /an entry of 'use': got undefined/],
  [{ use: [Promise.resolve([])] }, /an entry of 'use': got promise/],
  [{ use: [{ run() {} }] }, /give it a 'name'/],
  [{ use: [{ name: 'a', frist: true }] }, /middleware 'a': unknown field 'frist'; did you mean 'first'/],
  [{ use: [{ name: 'a', first: true, last: true }] }, /choose 'first' or 'last'/],
  [{ use: [{ name: 'a', after: [undefined] }] }, /'after' needs names or middleware/],
  [
    { use: [{ name: 'a', commands: { go() {} } }], commands: { go() {} } },
    /middleware 'a': command 'go' exists already/,
  ],
])('createApp refuses %j', (definition, pattern) => {
  const build = () => createApp({ name: 'tool', ...definition });
  expect(build).toThrow(ContractError);
  expect(build).toThrow(pattern);
});

test('meta holds anything', () => {
  expect(createApp({ name: 'tool', meta: { acme: 1 }, options: { a: { meta: { acme: 2 } } } }).root.meta).toEqual({
    acme: 1,
  });
});

test('subcommands with no router are a mistake', async () => {
  expect((await createApp({ name: 'tool', commands: { a() {} } }).invoke(['a'])).stderr).toMatch(/add commands\(\)/);
});

test('a command is checked when it is picked, and check() lists every mistake', async () => {
  const tree = {
    ok: () => 'ok',
    a: { rn() {} },
    b: { load: async () => ({ commands: { c: { hiden: true } } }) },
    d: { load: () => Promise.reject(new Error('no file')) },
  };
  const app = createApp({ name: 'tool', use: [commands()], commands: tree });
  expect([(await app.invoke(['ok'])).exitCode, (await app.invoke(['a'])).exitCode]).toEqual([0, 70]);
  await expect(app.check()).rejects.toThrow(/command 'a'.*\ncommand 'b c'.*\ncannot load command 'd': no file/);
});

test('check() ends on a command that contains itself', async () => {
  const self = { commands: {} };
  Object.assign(self.commands, { a: self, b: self });
  await expect(createApp({ name: 'tool', commands: { self } }).check()).rejects.toThrow(/contain itself/);
});

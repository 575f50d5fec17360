import path from 'node:path';
import { parse } from '@conrack/mw-options';
import { createApp, standard } from '@conrack/standard';
import { expect, test, vi } from 'vitest';

const run = (options, line = '', { use = [], ...init } = {}) =>
  createApp({
    name: 'tool',
    version: '1',
    use: [standard(), use],
    options,
    run: ({ options, sources }) => ({ value: { ...options, sources } }),
  }).invoke(line.split(' ').filter(Boolean), init);

test('it is called only when the command will run without a value', async () => {
  const defaultFrom = vi.fn(async ({ env }) => env.WHO);
  const options = { user: { defaultFrom, env: 'AS' }, about: { cancels: () => 'about' } };
  for (const line of ['--user bo', '--help', '--version', '--nope', '--about']) await run(options, line);
  await run(options, '', { env: { AS: 'bo' } });
  expect(defaultFrom).not.toHaveBeenCalled();
  expect((await run(options, '', { env: { WHO: 'ada' } })).value).toMatchObject({
    user: 'ada',
    sources: { user: { kind: 'default' } },
  });
  expect(defaultFrom).toHaveBeenCalledOnce();
});

test("it sees the other options, and a middleware's are worked out first", async () => {
  const use = [{ name: 'api', options: { region: { defaultFrom: () => 'eu' } } }];
  const options = { stage: {}, url: { defaultFrom: ({ options }) => `${options.stage}.${options.region}` } };
  expect((await run(options, '--stage test', { use })).value.url).toBe('test.eu');
});

test('its value is checked, and a path made absolute', async () => {
  const cwd = path.resolve('/here');
  expect((await run({ out: { type: 'path', defaultFrom: () => 'a' } }, '', { cwd })).value.out).toBe(
    path.join(cwd, 'a'),
  );
  expect((await run({ mode: { choices: ['a'], defaultFrom: () => 'b' } })).stderr).toContain('(from the default)');
  expect((await run({ user: { defaultFrom: () => undefined } })).stderr).toContain('missing --user');
  expect((await run({ user: { defaultFrom: () => Promise.reject(new Error('no git')) } })).stderr).toBe(
    'tool: no git\n',
  );
});

test('it is enough for requires', async () => {
  expect((await run({ a: { requires: ['b'] }, b: { defaultFrom: () => 'x' } }, '--a 1')).exitCode).toBe(0);
});

test('it cannot stand beside a default or required, nor in parse()', async () => {
  const defaultFrom = () => 'x';
  expect(() => run({ a: { defaultFrom, default: 'y' } })).toThrow("choose 'default' or 'defaultFrom'");
  expect(() => run({ a: { defaultFrom, required: true } })).toThrow('it is required and has a default');
  await expect(parse({ a: { defaultFrom } }, [])).rejects.toThrow("needs an app's request");
});

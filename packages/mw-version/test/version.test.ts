import { createApp } from '@conrack/core';
import { commands } from '@conrack/mw-commands';
import { options } from '@conrack/mw-options';
import { describe, expect, test } from 'vitest';
import { version } from '../src/index.js';

const ran = () => 'ran';
const out = async (definition, line, env = {}) =>
  (
    await createApp({ name: 'tool', version: '1.2.3', run: ran, ...definition }).invoke(line.split(' '), { env })
  ).stdout.trim();
const tree = {
  scan: { options: { verbose: { type: 'boolean', short: 'v' } }, run: ran },
  publish: { options: { version: {} }, run: ran },
  say: { raw: true, run: ran },
};

test.each([
  ['--version', 'tool 1.2.3'],
  ['--bogus -v', 'tool 1.2.3'],
  ['scan --version', 'tool 1.2.3'],
  ['scan -v', 'ran'],
  ['publish --version 2', 'ran'],
  ['publish -v', 'tool 1.2.3'],
  ['say --version', 'ran'],
])('%j prints %j', async (line, expected) => {
  expect(
    await out({ use: [version(), commands(), options({ envPrefix: 'T' })], commands: tree }, line, { T_VERSION: '1' }),
  ).toBe(expected);
});

test.each([
  ['--version', 'tool 1.2.3'],
  ['-v x', 'tool 1.2.3'],
  ['x --version', 'ran'],
])('with no parser, %j prints %j', async (line, expected) => {
  expect(await out({ use: [version()] }, line)).toBe(expected);
});

test('-v gives way to a middleware, and to an abbreviation', async () => {
  const verbose = { verbose: { type: 'boolean', short: 'v' } };
  expect(await out({ use: [options(), version(), { name: 'log', options: verbose }] }, '-v')).toBe('ran');
  expect(
    await out({ use: [options({ dialect: 'windows' }), version()], options: { verbose: { type: 'boolean' } } }, '/v'),
  ).toBe('ran');
});

test('the text can be replaced, and is needed if the app has no version', async () => {
  expect(await out({ use: [version({ text: ({ app }) => `v${app.version}` })] }, '-v')).toBe('v1.2.3');
  const bare = createApp({ name: 'tool', use: [version()] });
  expect((await bare.invoke(['-v'])).exitCode).toBe(70);
  await expect(bare.check()).rejects.toThrow(/nothing to print/);
});

describe.each([
  ['a parser', [options()]],
  ['no parser', []],
])('with %s', (_, parser) => {
  test.each([
    [{ short: 'V' }, ['-V', '--version']],
    [{ short: false }, ['--version']],
    [{ long: 'release' }, ['-v', '--release']],
    [{ long: false }, ['-v']],
  ])('%j answers only %j', async (settings, expected) => {
    const answered = [];
    for (const word of ['-v', '-V', '--version', '--release']) {
      if ((await out({ use: [parser, version(settings)] }, word)) === 'tool 1.2.3') answered.push(word);
    }
    expect(answered).toEqual(expected);
  });
});

test('it needs some flag', () => {
  expect(() => createApp({ name: 'tool', use: [version({ long: false, short: false })] })).toThrow(/has no flag/);
});

test.each(['remote -v show', 'run image --version', '-verbose scan'])(
  '%j does not ask for the version',
  async (line) => {
    const remote = { options: { verbose: { type: 'boolean', short: 'v' } }, run: ran, commands: { show: ran } };
    const run = { passThrough: true, options: { words: { positional: true, multiple: true } }, run: ran };
    expect(
      await out({ use: [options(), commands(), version()], commands: { ...tree, remote, run } }, line),
    ).not.toContain('1.2.3');
  },
);

import * as core from '@conrack/core';
import { expect, test } from 'vitest';
import { node, site } from '../../../test/support/site.js';
import * as all from '../src/index.js';

const { createApp, standard } = all;
const ALL_FIVE = ['capture', 'commands', 'help', 'options', 'options:scan', 'version'];
const appWith = (settings) =>
  createApp({
    name: 'tool',
    version: '1.2.3',
    use: [standard(settings)],
    commands: { greet: { options: { name: { default: 'you' } }, run: ({ options }) => `Hello ${options.name}` } },
  });
const namesIn = (app) => [...app.explain().order].sort();

test('exports all that core does', () => expect(all).toMatchObject({ ...core }));

test('is the five middleware', () => expect(namesIn(appWith())).toEqual(ALL_FIVE));

test.each(['options', 'commands', 'help', 'version', 'capture'])('false leaves out %s, and true keeps it', (name) => {
  const namesOf = (value) => standard({ [name]: value }).map((middleware) => middleware.name);
  expect(namesOf(false).sort()).toEqual(ALL_FIVE.filter((each) => !each.startsWith(name)));
  expect(namesOf(true).sort()).toEqual(ALL_FIVE);
});

test.each([
  [{ options: { dialect: 'windows' } }, ['greet', '/name:Ada'], 'Hello Ada'],
  [{ commands: { default: 'greet' } }, [], 'Hello you'],
  [{ help: { long: 'usage' } }, ['--usage'], 'greet'],
  [{ version: { text: 'one' } }, ['--version'], 'one'],
])('hands on %j', async (settings, args, shown) => {
  expect(await appWith(settings).invoke(args)).toMatchObject({ exitCode: 0, stdout: expect.stringContaining(shown) });
});

test.each([
  [{ hepl: false }, "unknown setting 'hepl'"],
  [{ version: '1.0.0' }, "'version' is of type string; change it to object or boolean"],
  [{ help: null }, "'help' is of type null; change it to object or boolean"],
  [{ capture: { stdin: false } }, "'capture': unknown setting 'stdin'"],
])('refuses %j', (settings, message) => expect(() => standard(settings)).toThrow(message));

test.each([
  [{ extends: '@conrack/standard' }, ALL_FIVE],
  [{ extends: '@conrack/standard', stack: [{ use: 'version', disabled: true }] }, ALL_FIVE.slice(0, -1)],
  [{ stack: [['@conrack/standard', { version: false }]] }, ALL_FIVE.slice(0, -1)],
])('works from the config %j', (conrack, names) => {
  const { path } = site({
    'package.json': JSON.stringify({ name: 'tool', dependencies: { '@conrack/standard': '*' }, conrack }),
    'names.mjs': `import { loadStack } from '@conrack/compose';
      const [, ...stack] = await loadStack({ from: import.meta.url });
      console.log(JSON.stringify(stack.map(({ name }) => name).sort()));`,
  });
  expect(node(path('names.mjs'))).toMatchObject({ stderr: '', stdout: `${JSON.stringify(names)}\n` });
});

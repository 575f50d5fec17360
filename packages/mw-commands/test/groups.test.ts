import { createApp } from '@conrack/core';
import { options } from '@conrack/mw-options';
import { describe, expect, test } from 'vitest';
import { commands } from '../src/index.js';

const show = ({ command, options: values }) => ({ value: { path: command.path.join(' '), ...values } });
const build = (root, settings = {}) => createApp({ name: 'tool', use: [options(), commands(settings)], ...root });
const table = (app, rows) =>
  test.each(rows)('%j gives %j', async (line, expected) => {
    const { value, stderr } = await app.invoke(line.split(' ').filter(Boolean));
    expect({ ...value, stderr }).toMatchObject(
      typeof expected === 'string' ? { stderr: `tool: ${expected}\n` } : expected,
    );
  });

const stash = { default: 'push', commands: { push: { options: { message: { short: 'm' } }, run: show }, pop: show } };

describe('a default command at any depth', () => {
  const app = build({ default: 'stash', commands: { stash, lazy: { load: () => stash } } });
  table(app, [
    ['stash', { path: 'stash push' }],
    ['stash -m pop', { path: 'stash push', message: 'pop' }],
    ['stash pop', { path: 'stash pop' }],
    ['-m x', { path: 'stash push', message: 'x' }],
    ['lazy', { path: 'lazy push' }],
    ['stash pip', "unknown command 'pip'; did you mean 'pop'?"],
  ]);

  test('runs for a direct request to its group', async () => {
    const response = await app.handle({ command: 'stash', values: { message: 'x' }, host: { notify() {} } });
    expect((await response.read()).value).toEqual({ path: 'stash push', message: 'x' });
  });

  test('is told by the router', async () => {
    const { router } = app.root.services;
    const { route } = await router.route(app.root, []);
    expect([router.defaultOf(await app.root.child('stash')), route.implicit, route.named.name]).toEqual([
      'push',
      true,
      'tool',
    ]);
  });

  describe('that takes a file leaves a mistyped command to be reported', () =>
    table(
      build({
        default: 'open',
        commands: { open: { options: { file: { positional: true, type: 'file' } }, run: show } },
      }),
      [['opne', "unknown command 'opne'; did you mean 'open'?"]],
    ));

  describe('takes the options of a root that it runs in place of', () =>
    table(build({ options: { all: { type: 'boolean' } }, run: show, commands: { list: show } }, { default: 'list' }), [
      ['--all', { path: 'list', all: true }],
    ]));
});

test.each([
  [{ ...stash, default: 'nope' }, {}, /the default 'nope' is no command; use push, pop/],
  [{ ...stash, run: show }, {}, /would run in its place/],
  [stash, { default: 'pop' }, /its default is 'push', and that of commands\(\) 'pop'/],
  [{ deprecated: 1 }, {}, /make 'deprecated' true, or a text/],
  [{}, { separator: '' }, /make the separator text with no space/],
])('%j with %j is refused', (root, settings, pattern) => expect(() => build(root, settings)).toThrow(pattern));

describe('a separator', () => {
  const tree = {
    stash,
    config: { commands: { env: { commands: { set: show, seal: show } } } },
    'db:migrate': show,
    list: show,
  };
  table(build({ commands: tree }, { separator: ':', abbreviations: true }), [
    ...['config:env:set', 'config env:set', 'config:env set', 'c:e:set'].map((line) => [
      line,
      { path: 'config env set' },
    ]),
    ['db:migrate', { path: 'db:migrate' }],
    ['stash:pip', "unknown command 'stash:pip'; did you mean 'stash:pop'?"],
    ['stahs:pop', "unknown command 'stahs:pop'; did you mean 'stash:pop'?"],
    ['list:everything', "unknown command 'list:everything'; did you mean 'list'?"],
    ['config:env:se', "ambiguous command 'config:env:se'; it could be set, seal"],
  ]);
  table(build({ commands: tree, options: { url: { positional: true } }, run: show }, { separator: ':' }), [
    ['http://host', { path: '', url: 'http://host' }],
  ]);
  table(build({ commands: tree }), [['stash:pop', "unknown command 'stash:pop'"]]);
});

describe('commands() in a command’s own use holds under that command', () => {
  const use = [commands({ default: 'list', abbreviations: true, separator: ':' })];
  table(build({ commands: { db: { use, commands: { list: show, drop: show } }, other: show } }), [
    ['db', { path: 'db list' }],
    ['db dr', { path: 'db drop' }],
    ['oth', "unknown command 'oth'; did you mean 'other'?"],
  ]);
});

describe('a deprecated command warns, and runs', () => {
  const app = build({
    commands: {
      old: { deprecated: 'use new', run: show },
      group: { deprecated: true, commands: { sub: show } },
      new: show,
    },
  });
  table(app, [
    ['old', { path: 'old', stderr: "tool: warning: 'old' is deprecated: use new\n" }],
    ['group sub', { path: 'group sub', stderr: "tool: warning: 'group' is deprecated\n" }],
    ['new', { stderr: '' }],
  ]);
  test('for a direct request too', async () => {
    const notes = [];
    await (await app.handle({ command: 'old', host: { notify: (text) => notes.push(text) } })).read();
    expect(notes).toEqual(["tool: warning: 'old' is deprecated: use new\n"]);
  });
});

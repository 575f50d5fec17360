import { createApp } from '@conrack/core';
import { options } from '@conrack/mw-options';
import { describe, expect, test, vi } from 'vitest';
import { commands, commandsFrom } from '../src/index.js';
import { runnerOf, table } from './lines.js';

const show = ({ command, args, options: values }) => ({ value: { path: command.path.join(' '), args, ...values } });
const globals = { name: 'globals', options: { quiet: { type: 'boolean', short: 'q' }, name: { short: 'n' } } };
const tree = {
  build: { aliases: ['b'], options: { watch: { type: 'boolean' } }, run: show },
  run: { options: { script: { positional: true } }, run: show },
  remote: { commands: { add: { options: { url: { positional: true } }, run: show }, addAll: show } },
  say: { raw: true, run: show },
  internal: { hidden: true, run: show },
};

function router(settings = {}, root = {}, parser = options()) {
  const app = createApp({
    name: 'tool',
    commands: tree,
    ...root,
    use: [parser, commands(settings), globals, root.use ?? []],
  });
  return runnerOf(app);
}

describe('routing', () =>
  table(router(), [
    ['b --watch', { path: 'build', watch: true, args: ['--watch'] }],
    ['run build', { path: 'run', script: 'build' }],
    ['-qn build remote -q add u', { path: 'remote add', name: 'build', url: 'u', args: ['-qn', 'build', '-q', 'u'] }],
    ['-- run -x', { path: 'run', script: '-x' }],
    ['-q say --x -q', { path: 'say', quiet: true, args: ['--x', '-q'] }],
    ['internal', { path: 'internal' }],
    ['', { stderr: 'tool: missing command; use one of build, run, remote, say\n' }],
    ['remote -q', 'missing-command'],
    ['biuld --watch x', { stderr: "tool: unknown command 'biuld'; did you mean 'build'?\n" }],
    ['remote ad', { stderr: "tool: unknown command 'ad'; did you mean 'add'?\n" }],
    ['internla', { stderr: "tool: unknown command 'internla'\n" }],
    ['--watch build', { stderr: "tool: '--watch' is an option of 'build'; type it after that word\n" }],
    ['--bogus build', 'unknown-option'],
    ['--bogus', 'unknown-option missing-command'],
    ...['BUILD', 'bu', 'constructor', '__proto__'].map((line) => [line, 'unknown-command']),
  ]));

describe('prefixes and case', () =>
  table(router({ abbreviations: true, ignoreCase: true }), [
    ['BU', { path: 'build' }],
    ['rem ADD', { path: 'remote add' }],
    ['rem adda', { path: 'remote addAll' }],
    ['r', { codes: 'ambiguous-command', stderr: "tool: ambiguous command 'r'; it could be run, remote\n" }],
    ['int', 'unknown-command'],
  ]));

describe('a default command', () => {
  table(router({ default: 'build' }), [
    ['', { path: 'build' }],
    ['--watch -q', { path: 'build', watch: true }],
    ['run', { path: 'run' }],
    ['rnu', { stderr: "tool: unknown command 'rnu'; did you mean 'run'?\n" }],
    ['--watch rnu', 'unknown-command'],
    ['remote', 'missing-command'],
  ]);
  table(router({ default: 'run' }), [
    ['anything', { path: 'run', script: 'anything' }],
    ['-- build', { path: 'run', script: 'build' }],
  ]);
  table(
    router(
      { default: 'serve' },
      {
        commands: {
          serve: { options: { port: { positional: true, type: 'integer' }, host: {} }, run: show },
          stop: show,
        },
      },
    ),
    [
      ['--host stop 80', { path: 'serve', host: 'stop', port: 80 }],
      ['stpo', 'unknown-command'],
      ['8x', 'invalid-value'],
    ],
  );
  test('must exist', () => expect(() => router({ default: 'nope' })).toThrow(/the default 'nope' is no command/));
});

describe('a root that runs', () => {
  table(router({}, { run: show }), [
    ['', { path: '' }],
    ['biuld', 'unknown-command'],
  ]);
  table(router({}, { run: show, options: { file: { positional: true } } }), [
    ['x', { path: '', file: 'x' }],
    ['build', { path: 'build' }],
  ]);
});

describe('with no parser', () =>
  table(router({ abbreviations: true }, {}, []), [
    ['rem add -x y', { path: 'remote add', args: ['-x', 'y'] }],
    ['-x build', 'missing-command'],
  ]));

test('an option that cancels needs no command', async () => {
  expect(await router({}, { options: { license: { cancels: () => ({ stderr: 'MIT' }) } } })('--license')).toMatchObject(
    { stderr: 'MIT', codes: undefined },
  );
});

test.each(['--no-license', '--license=false', '--license=OFF'])(
  '%s cancels nothing, so the command is still picked',
  async (flag) => {
    const use = [{ name: 'legal', options: { license: { type: 'boolean', cancels: () => 'MIT' } } }];
    expect(await router({}, { use })(`${flag} build`)).toMatchObject({ path: 'build', stderr: '' });
  },
);

test('middleware add commands, where they are used', async () => {
  const adding = (name) => ({ name, commands: { [name]: show } });
  const run = router({}, { use: [adding('top')], commands: { group: { use: [adding('inner')] } } });
  expect([(await run('top')).path, (await run('group inner')).path, (await run('inner')).codes]).toEqual([
    'top',
    'group inner',
    'unknown-command',
  ]);
});

describe('a lazy command', () => {
  test.each([
    ['a module', { default: { run: show } }],
    ['a command', { run: show }],
    ['a function', show],
  ])('may load %s, once, and only when picked', async (_, loaded) => {
    const load = vi.fn(async () => loaded);
    const run = router({}, { commands: { lazy: { aliases: ['l'], load }, other: show } });
    await Promise.all([run('other'), run(''), run('lzay')]);
    expect(load).not.toHaveBeenCalled();
    expect([(await run('l')).path, (await run('lazy')).path, load.mock.calls.length]).toEqual(['lazy', 'lazy', 1]);
  });

  test('keeps the middleware of its listing', async () => {
    const run = router(
      {},
      { commands: { lazy: { use: [() => ({ stderr: 'denied' })], load: () => ({ use: [], run: show }) } } },
    );
    expect((await run('lazy')).stderr).toBe('denied');
  });

  test('that fails to load says why, and is tried again', async () => {
    const load = vi.fn(() => show).mockRejectedValueOnce(new Error('no file'));
    const run = router({}, { commands: { lazy: { load } } });
    expect([(await run('lazy')).stderr, (await run('lazy')).path]).toEqual([
      "tool: cannot load command 'lazy'\n  caused by: no file\n",
      'lazy',
    ]);
  });

  test('needs a default export', async () => {
    expect(
      (await router({}, { commands: { lazy: { load: () => import('../src/routing/match-command.js') } } })('lazy'))
        .stderr,
    ).toMatch(/default export/);
  });
});

test('an alias that two commands claim is the author’s mistake', async () => {
  const app = createApp({
    name: 'tool',
    use: [commands()],
    commands: { a: { aliases: ['x'] }, b: { aliases: ['x'] } },
  });
  expect((await app.invoke(['x'])).exitCode).toBe(70);
  await expect(app.check()).rejects.toThrow(/'a' and 'b' are both called 'x'/);
});

test('commandsFrom exposes only the declared methods, called on their object', async () => {
  class Counter {
    total = 1;
    add({ by }) {
      return { value: { total: this.total + by } };
    }
    reset() {}
  }
  const run = router(
    {},
    { commands: commandsFrom(new Counter(), { add: { options: { by: { type: 'integer' } } }, gone: {} }) },
  );
  expect([(await run('add --by 2')).total, (await run('reset')).codes]).toEqual([3, 'unknown-command']);
  expect((await run('gone')).stderr).toMatch(/no method 'gone'/);
});

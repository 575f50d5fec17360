import { createApp } from '@conrack/core';
import { argfile } from '@conrack/mw-argfile';
import { commands } from '@conrack/mw-commands';
import { completion } from '@conrack/mw-completion';
import { help } from '@conrack/mw-help';
import { describe, expect, test } from 'vitest';
import { completer, optionsOf, run } from './completer.js';

describe('commands', () => {
  const tree = {
    remote: { description: 'Remotes\n\nAt length.', commands: { add: { run }, remove: { run, aliases: ['rm'] } } },
    status: { run, order: -1 },
    sneak: { run, hidden: true, aliases: ['sn'] },
    exec: { run, raw: true },
  };
  const offered = completer({ commands: tree, use: [help(), { name: 'log', options: { log: {} } }] });

  test.each([
    ['', ['status', 'remote', 'exec', 'completion', 'help']],
    ['s', ['status']],
    ['sneak', []],
    ['ST', ['status']],
    ['remote ', ['add', 'remove']],
    ['remote r', ['remove']],
    ['remote rm', ['rm']],
    ['--log x remote --log y a', ['add']],
    ['--log ', []],
    ['nothing ', []],
    ['nothing --', []],
    ['help remote a', ['add']],
    ['completion ', ['bash', 'zsh', 'fish', 'powershell', 'nushell']],
    ['exec --', []],
    ['exec --log a', ['a.txt', 'all/']],
  ])('%j', async (line, expected) => expect(await offered(line)).toEqual(expected));

  test('a description is its first line', async () => {
    expect(await offered.candidates('rem')).toEqual([{ value: 'remote', description: 'Remotes' }]);
  });

  test('only the lazy commands on the path are loaded', async () => {
    const loaded = [];
    const lazy = (name, command) => ({ load: () => loaded.push(name) && command });
    const inner = { b: lazy('b', { run, options: { deep: {} } }), c: lazy('c', { run }) };
    const offered = completer({ commands: { a: lazy('a', { commands: inner }), z: lazy('z', { run }) } });
    expect([await offered('a'), [...loaded]]).toEqual([['a'], []]);
    expect([await offered('a b --'), loaded]).toEqual([['--deep'], ['a', 'b']]);
  });

  test("the default command's options and operands stand beside the commands", async () => {
    const serve = { run, options: { mode: { positional: true, choices: ['safe'] }, port: {} } };
    const offered = completer({ commands: { serve } }, { router: { default: 'serve' } });
    expect(await offered('s')).toEqual(['serve', 'safe']);
    expect(await offered('--')).toEqual(['--port']);
    expect(await offered('--port 1 s')).toEqual(['safe']);
  });

  test('a command that cannot be loaded is an error that names it', async () => {
    const offered = completer({ commands: { bad: { load: () => Promise.reject(new Error('gone')) } } });
    await expect(offered('bad ')).rejects.toThrow("cannot load command 'bad'");
  });

  test('with no parser there are only commands', async () => {
    const { root } = createApp({ name: 'tool', use: [completion(), commands()], commands: tree });
    const values = async (...words) => (await root.services.complete(words, { app: root })).candidates;
    expect(await values('remote', 'a')).toEqual([{ value: 'add' }]);
    expect(await values('status', '')).toEqual([]);
  });
});

describe('flags', () => {
  const offered = optionsOf({
    all: { type: 'boolean', short: 'a' },
    cache: { type: 'boolean', default: true },
    out: { aliases: ['output', 'file'], conflicts: ['all'] },
    tag: { multiple: true, maxCount: 2 },
    verbose: { type: 'count' },
    old: { deprecated: true },
    inner: { hidden: true, short: 'i' },
    home: { from: ['env'] },
  });

  test.each([
    ['--', ['--all', '--cache', '--out', '--tag', '--verbose', '--no-cache']],
    ['-', ['--all', '--cache', '--out', '--tag', '--verbose', '--no-cache', '-a']],
    ['-a', ['-a']],
    ['-i', []],
    ['--inner', []],
    ['--f', ['--file']],
    ['--no-a', ['--no-all']],
    ['--no-', ['--no-all', '--no-cache']],
    ['--no-cache -a --tag x --verbose ', ['--tag', '--verbose']],
    ['--out x --cache --tag x --tag y ', ['--verbose']],
    ['--no-all --o', ['--out']],
    ['-- --', []],
    ['--out --', []],
    ['--all=', ['--all=true', '--all=false']],
    ['--typo --a', ['--all']],
  ])('%j', async (line, expected) => expect(await offered(line)).toEqual(expected));

  test.each([
    [{ rules: [{ atMostOne: ['a', 'b'] }] }, ['--c']],
    [{ rules: [{ exactlyOne: ['a', 'c'] }, { atLeastOne: ['a', 'b'] }] }, ['--b']],
    [{ rules: [{ exclusiveSets: [['a', 'b'], ['c']] }] }, ['--b']],
    [{ usages: { one: { required: ['a'], allowed: ['c'] }, two: { required: ['b'] } } }, ['--c']],
  ])('what %j rules out is not offered', async (command, expected) => {
    expect(await optionsOf({ a: {}, b: {}, c: {} }, { command })('--a x --')).toEqual(expected);
  });

  test.each([
    ['powershell', '-', ['-Path', '-DryRun', '-Color']],
    ['powershell', '-dry', ['-DryRun']],
    ['powershell', 'x -', ['-DryRun', '-Color']],
    ['powershell', '-Path ', ['./-rf', '@at', 'a.txt', 'all/', 'link/', 'lost']],
    ['powershell', '-col:a', ['-col:always']],
    ['windows', '/d', ['/dev/', '/dryRun']],
    ['windows', '-d', ['-dryRun']],
    ['windows', '/color=', ['/color=always']],
    [{ prefixes: ['+'], separators: ['::'] }, '+color::', ['+color::always']],
  ])('in the dialect %j, %j', async (dialect, line, expected) => {
    const specs = {
      path: { positional: true, complete: 'file' },
      dryRun: { type: 'boolean' },
      color: { choices: ['always'] },
    };
    const found = await optionsOf(specs, { parser: { dialect } })(line);
    // Which folders the root holds is up to the machine.
    expect(found.filter((value) => !/^\/(?!dev\/|dry|color)/.test(value))).toEqual(expected);
  });
});

describe('argument files', () => {
  const add = { run, options: { name: { positional: true, choices: ['origin'] }, file: { complete: 'file' } } };
  const offered = completer({ use: [argfile()], commands: { remote: { commands: { add } } } });

  test.each([
    ['@missing rem', ['remote']],
    ['@one @two remote @three a', ['add']],
    ['remote add @missing ', ['origin']],
    ['remote add --file @missing ', ['origin']],
    ['remote @a.', ['@a.txt']],
    ['remote add --file ', ['./-rf', './@at', 'a.txt', 'all/', 'link/', 'lost']],
  ])('%j', async (line, expected) => expect(await offered(line)).toEqual(expected));
});

test('large apps and lines are answered', async () => {
  const many = Object.fromEntries(Array.from({ length: 10_000 }, (_, at) => [`c${at}`, { run }]));
  const list = { run, options: { items: { positional: true, multiple: true, choices: ['x', 'y'] } } };
  const offered = completer({ use: [argfile()], commands: { ...many, list } });
  expect(await offered('c')).toHaveLength(10_001);
  expect(await offered(`${'@f '.repeat(100_000)}list ${'x '.repeat(100_000)}`)).toEqual(['y']);
  expect(await offered(`list ${'-'.repeat(1_000_000)}`)).toEqual([]);
});

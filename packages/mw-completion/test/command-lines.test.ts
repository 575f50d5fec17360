import { commands } from '@conrack/mw-commands';
import { help } from '@conrack/mw-help';
import { version } from '@conrack/mw-version';
import { describe, expect, test } from 'vitest';
import { completer, folder, optionsOf, run } from './completer.js';

const on = { type: 'boolean' };
const list = { positional: true, multiple: true };

describe('a flag where it stands', () => {
  const git = completer({
    options: { dir: { short: 'C', long: false, type: 'directory' }, bare: on, tree: on },
    rules: [{ atMostOne: ['bare', 'tree'] }],
    commands: {
      commit: { run, options: { reuse: { short: 'C', choices: ['HEAD'] } } },
      where: {
        run,
        options: { place: { positional: true, complete: ({ options }) => [options.dir] }, copy: { ...on, short: 'C' } },
      },
      remote: {
        run,
        options: { verbose: { ...on, global: true }, all: on },
        commands: { show: { run }, prune: { run, options: { all: on } } },
      },
    },
  });

  test('has the values of the command reached so far', async () => {
    expect(await git('-C a')).toEqual(['all/']);
    expect(await git('-C all commit -C ')).toEqual(['HEAD']);
    expect(await git('-C all commit --r')).toEqual(['--reuse']);
    expect(await git('-C all where ')).toEqual([folder.path('all')]);
  });

  test('is offered under a command only if it is shared', async () => {
    expect(await git('remote show -')).toEqual(['--verbose', '--bare', '--tree', '-C']);
    expect(await git('--bare remote --verbose show -')).toEqual(['-C']);
  });

  test('leaves only the subcommands that take it', async () => {
    expect(await git('remote --verbose ')).toEqual(['show', 'prune']);
    expect(await git('remote --all ')).toEqual(['prune']);
  });
});

test('a detached flag is followed by its value or by another flag', async () => {
  const offered = optionsOf({ level: { implied: 'low', detached: true, choices: ['low', 'high'] }, fast: on });
  expect(await offered('--level ')).toEqual(['low', 'high']);
  expect(await offered('--level --')).toEqual(['--fast']);
});

test('a negation is listed where it differs from leaving the option out', async () => {
  const offered = optionsOf({
    cache: { negatable: true, default: 'x' },
    tag: { negatable: true },
    color: { ...on, default: null },
  });
  expect(await offered('--')).toEqual(['--cache', '--tag', '--color', '--no-cache', '--no-color']);
  expect(await offered('--no-t')).toEqual(['--no-tag']);
  expect(await offered('--no-cache --c')).toEqual(['--color']);
});

test('the list after the dashes takes only the words there', async () => {
  const offered = optionsOf({
    paths: { ...list, afterDashes: true, choices: ['a', 'b'] },
    rev: { positional: true, choices: ['main'] },
  });
  expect(await offered('')).toEqual(['main']);
  expect(await offered('main ')).toEqual([]);
  expect(await offered('-- ')).toEqual(['a', 'b']);
  expect(await offered('main -- a ')).toEqual(['b']);
});

test('a path type gives files or folders, unless the option says otherwise', async () => {
  const offered = optionsOf({
    path: { type: 'path' },
    file: { type: 'file' },
    dir: { type: 'directory' },
    out: { type: 'path', complete: 'directory' },
  });
  expect(await offered('--path a')).toEqual(['a.txt', 'all/']);
  expect(await offered('--file=a')).toEqual(['--file=a.txt', '--file=all/']);
  expect(await offered('--dir a')).toEqual(['all/']);
  expect(await offered('--out a')).toEqual(['all/']);
});

describe('a command that wraps a program', () => {
  const specs = { wait: on, words: { ...list, complete: () => ['--watch', 'src'] } };

  test('has no flags after its first operand, with passThrough', async () => {
    const offered = optionsOf(specs, { command: { passThrough: true } });
    expect(await offered('--w')).toEqual(['--wait']);
    expect(await offered('src --w')).toEqual(['--watch']);
  });

  test("has that program's flags beside its own, with allowUnknown", async () => {
    const offered = optionsOf(specs, { command: { allowUnknown: true } });
    expect(await offered('--other --w')).toEqual(['--watch', '--wait']);
  });
});

test('default commands are followed at any depth', async () => {
  const push = { run, options: { name: { positional: true, choices: ['draft'] }, keep: on } };
  const stash = { default: 'push', commands: { push, pop: run } };
  const offered = completer({ default: 'stash', commands: { stash } });
  expect(await offered('')).toEqual(['stash', 'completion', 'draft']);
  expect(await offered('--k')).toEqual(['--keep']);
  expect(await offered('stash ')).toEqual(['push', 'pop', 'draft']);
  expect(await offered('stash --keep ')).toEqual(['draft']);
});

test('a topic is offered and takes nothing, and a deprecated command is completed only once typed', async () => {
  const offered = completer({
    use: [help()],
    commands: { tags: { description: 'How tags work' }, take: { run, deprecated: true, options: { all: on } } },
  });
  expect(await offered('ta')).toEqual(['tags']);
  expect(await offered('tags ')).toEqual([]);
  expect(await offered('take --a')).toEqual(['--all']);
});

describe('with a separator', () => {
  const offered = completer(
    {
      commands: {
        config: {
          aliases: ['cf'],
          commands: { set: { run, options: { all: on } }, remote: { commands: { add: run } } },
        },
        stash: { default: 'pop', commands: { pop: run } },
        lazy: { load: async () => ({ commands: { go: run } }) },
        plain: { use: [commands()], commands: { inner: { commands: { go: run } } } },
        'db:seed': run,
      },
    },
    { router: { separator: ':' } },
  );

  test.each([
    ['con', ['config:set', 'config:remote:']],
    ['config:', ['config:set', 'config:remote:add']],
    ['cf:s', ['cf:set']],
    ['config:remote:', ['config:remote:add']],
    ['config ', ['set', 'remote:add']],
    ['config:set --', ['--all']],
    ['st', ['stash', 'stash:pop']],
    ['la', ['lazy']],
    ['lazy:', ['lazy:go']],
    ['plain ', ['inner']],
    ['db:', ['db:seed']],
    ['nope:', []],
  ])('%j gives %j', async (line, expected) => {
    expect(await offered(line)).toEqual(expected);
  });
});

test('help and version are offered as they are spelled', async () => {
  const offered = completer({
    version: '1',
    use: [help({ long: 'usage', short: false }), version({ long: false, short: 'V' })],
  });
  expect(await offered('-')).toEqual(['--usage', '-V']);
});

import { createApp } from '@conrack/core';
import { commands } from '@conrack/mw-commands';
import { options } from '@conrack/mw-options';
import { expect, test } from 'vitest';
import { help } from '../src/index.js';

const run = () => 'ran';
const flag = { type: 'boolean' };
const list = { positional: true, multiple: true };
const push = { options: { message: { short: 'm' }, files: { ...list, type: 'file' } }, run };
const git = {
  options: { dir: { short: 'C', long: false, type: 'directory' } },
  commands: {
    stash: { default: 'push', commands: { push, pop: run } },
    remote: { options: { verbose: { ...flag, global: true }, all: flag }, run, commands: { show: run } },
    log: {
      options: {
        paths: { ...list, afterDashes: true },
        revs: list,
        color: { ...flag, default: null },
        cache: { negatable: true, default: '.cache' },
        pack: { implied: 'all', detached: true },
      },
      run,
    },
    old: { description: 'The old way', deprecated: 'use log', run },
    glossary: { description: 'Words we use\n\nA stash is a shelf.' },
  },
};

function answer(line, { settings = {}, routing = {}, parser = {}, root = git } = {}) {
  const app = createApp({ name: 'git', ...root, use: [options(parser), commands(routing), help(settings)] });
  return app.invoke(line.split(' '));
}
const screen = async (...given) => (await answer(...given)).stdout;

test('the root marks what is deprecated, and lists topics apart', async () => {
  expect(await screen('-h')).toMatchInlineSnapshot(`
    "Usage: git [options] <command>

    Commands:
      stash
      remote
      log
      old     The old way [deprecated: use log]
      help    Print the help of a command

    Help topics:
      glossary  Words we use

    Options:
      -C <directory>
      -h, --help      Print help
    "
  `);
});

test('a group shows its default command’s options', async () => {
  expect(await screen('stash --help')).toMatchInlineSnapshot(`
    "Usage: git stash [options] [files...]
           git stash [options] [command]

    Commands:
      push  [default]
      pop

    With no command (stash push):
      <files>...
      -m, --message <message>

    Global options:
      -C <directory>
      -h, --help      Print help
    "
  `);
  expect(await screen('stash -m x -h')).toBe(await screen('help stash'));
});

test('options that the subcommands do not take stand apart', async () => {
  expect(await screen('remote -h')).toMatchInlineSnapshot(`
    "Usage: git remote [options]
           git remote [options] <command>

    Commands:
      show

    Options without a command:
      --all

    Options:
      --verbose

    Global options:
      -C <directory>
      -h, --help      Print help
    "
  `);
  expect(await screen('remote show -h')).toMatch(/Global options:\n +--verbose\n +-C <directory>\n/);
});

test('flags that can be turned off or stand alone, and words after --', async () => {
  expect(await screen('log -h')).toMatchInlineSnapshot(`
    "Usage: git log [options] [revs...] [-- <paths>...]

    Arguments:
      <paths>...
      <revs>...

    Options:
      --color, --no-color
      --cache <cache>      [default: .cache] [off: --no-cache]
      --pack [<pack>]      [alone: all]

    Global options:
      -C <directory>
      -h, --help      Print help
    "
  `);
  expect(await screen('log -?', { parser: { dialect: 'powershell' } })).toContain('[off: -NoCache]');
});

test('a deprecated command says so on its own screen', async () => {
  expect(await screen('help old')).toMatch(/^The old way\n\n\[deprecated: use log\]\n\nUsage:/);
});

test('a topic prints its text, whatever the app requires, and takes no operand', async () => {
  const root = { ...git, options: { token: { required: true } } };
  for (const line of ['glossary', 'help glossary', 'glossary -h']) {
    expect(await screen(line, { root })).toBe('Words we use\n\nA stash is a shelf.\n');
  }
  expect((await answer('glossary x')).error.code).toBe('too-many-operands');
});

test('a separator is shown in usage, lists and hints', async () => {
  const routing = { separator: ':' };
  expect(await screen('remote -h', { routing })).toMatch(
    /git remote:<command> \[options\]\n\nCommands:\n {2}remote:show\n/,
  );
  expect(await screen('help stash:pop', { routing })).toMatch(/^Usage: git stash:pop /);
  expect((await answer('stash pop x', { routing })).stderr).toContain("Try 'git stash:pop --help'");
});

test('the flag can be respelled, or left out', async () => {
  const settings = { long: 'usage', short: '?' };
  expect(await screen('-?', { settings })).toContain('-?, --usage');
  expect((await answer('log -h', { settings })).stderr).toMatch(/unknown option '-h'.*Try 'git log --usage'/s);
  expect((await answer('log --help', { settings: { long: false, short: false } })).stderr).toContain(
    "Try 'git help log'",
  );
  expect((await createApp({ name: 'git', use: [help(settings)] }).invoke(['--usage'])).stdout).toContain('-?, --usage');
});

test('a default command that cannot be loaded does not block help', async () => {
  const root = { default: 'broken', commands: { broken: { load: () => Promise.reject(new Error('gone')) } } };
  expect(await screen('--help', { root })).toContain('broken  [default]');
});

import { createApp, readOption } from '@conrack/core';
import { options } from '@conrack/mw-options';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { seeded } from '../../../test/support/fuzz.js';
import { commands } from '../src/index.js';
import { runnerOf, table } from './lines.js';

const flag = { type: 'boolean' };
const show = ({ command, options: values, data }) => ({ value: { path: command.path.join(' '), ...values, ...data } });
const place = {
  name: 'place',
  options: { dir: { short: 'C', long: false } },
  provide: ({ options }) => ({ cwd: options.dir }),
};

function lines(root, settings = {}) {
  const app = createApp({ name: 'git', ...root, use: [options(settings), commands(), root.use ?? []] });
  return runnerOf(app);
}

const git = {
  use: [place],
  options: { quiet: { ...flag, short: 'q' }, loud: flag, jobs: { type: 'integer', short: 'j', long: false } },
  rules: [{ atMostOne: ['quiet', 'loud'] }],
  commands: {
    commit: { options: { reuse: { short: 'C' }, join: { ...flag, short: 'j' } }, run: show },
    remote: {
      options: {
        verbose: { ...flag, short: 'v', global: true },
        all: flag,
        force: flag,
        copy: { ...flag, short: 'C' },
      },
      run: show,
      commands: {
        show,
        add: { options: { force: flag, url: {} }, usages: { one: { allowed: ['force', 'url'] } }, run: show },
      },
    },
    say: { raw: true, run: show },
    log: { options: { quiet: { type: 'integer' } }, run: show },
  },
};

describe('a flag belongs to the command reached where it stands', () =>
  table(lines(git), [
    ['-C repo commit', { cwd: 'repo', reuse: undefined }],
    ['-C repo commit -C HEAD', { cwd: 'repo', reuse: 'HEAD' }],
    ['-C repo remote -C', { cwd: 'repo', copy: true }],
    ['-C show remote show', { path: 'remote show', cwd: 'show' }],
    ['remote show -C repo', { cwd: 'repo' }],
    ['-j 2 commit -j', { jobs: 2, join: true }],
    ['-j x commit', { stderr: "git: invalid value 'x' for -j: expected a whole number\n" }],
    ['remote --all show', { stderr: "git: '--all' cannot be used with the command 'remote show'\n" }],
    ['remote -C show', 'unknown-option'],
    ['remote --force add', { path: 'remote add', force: true }],
    ['--url u remote add', { stderr: "git: '--url' is an option of 'add'; type it after that word\n" }],
  ]));

describe('shared options', () => {
  table(lines(git), [
    ['-q remote -v add', { quiet: true, verbose: true }],
    ['remote add -qv', { quiet: true, verbose: true }],
    ['remote show --all', 'unknown-option'],
    ['-q say -v', { path: 'say', quiet: true }],
    ['-q remote show --loud', 'conflict'],
    ['log --quiet 2', { quiet: 2 }],
    ['--quiet log', 'unknown-option'],
  ]);
  table(lines(git, { dialect: 'windows' }), [
    ['/C repo /quiet commit /C:HEAD', { cwd: 'repo', quiet: true, reuse: 'HEAD' }],
  ]);

  describe('a bare command does not need', () => {
    const needed = { token: { required: true }, rc: { type: 'file', default: 'no-such-file' }, a: flag };
    const tree = { sync: show, setup: { bare: true, run: show } };
    table(lines({ options: needed, rules: [{ atLeastOne: ['a'] }], commands: tree }), [
      ['sync', 'missing-required invalid-value missing-required'],
      ['setup', { path: 'setup', codes: undefined }],
    ]);
  });
});

test('words that a middleware changes after routing are all the picked command’s', async () => {
  const prepend = {
    name: 'prepend',
    after: 'commands',
    before: 'options:scan',
    run: ({ args }, next) => next({ args: ['--reuse', 'x', ...args] }),
  };
  expect(await lines({ ...git, use: [prepend] })('-q commit')).toMatchObject({ reuse: 'x', quiet: true });
});

test('syntax.read gives the flags in the order typed, each as it was meant', async () => {
  function run({ command, args, route, services }) {
    const keys = [];
    services.syntax.read(command, args, ({ option }) => void keys.push(option.key), route);
    return { value: { keys } };
  }
  const { keys } = await lines({ ...git, commands: { commit: { ...git.commands.commit, run } } })(
    '-C a commit -jq -C b',
  );
  expect(keys).toEqual(['dir', 'join', 'quiet', 'reuse']);
});

describe.each([{ first: true }, { before: 'options' }, {}])('readOption in a middleware with %j', (position) => {
  const level = { type: 'integer', short: 'C', env: 'LEVEL' };
  const reader = {
    name: 'reader',
    ...position,
    options: { reuse: level },
    run: async (request) => `${await readOption(request, level)}`,
  };
  const app = createApp({ name: 'git', use: [options(), commands(), reader], commands: git.commands });

  test.each([
    ['-C 1 commit -C 2', {}, '1'],
    ['commit -C 2', {}, 'undefined'],
    ['commit -C 2', { LEVEL: '3' }, '3'],
    ['remote show --reuse=0x10', { LEVEL: '3' }, '16'],
    ['say -C 2', {}, 'undefined'],
  ])('%j with %j gives %s', async (line, env, expected) => {
    expect((await app.invoke(line.split(' '), { env })).stdout).toBe(`${expected}\n`);
  });

  test('reads a direct request', async () => {
    const response = await app.handle({ command: 'commit', values: { 'reader:reuse': '7' }, host: { notify() {} } });
    expect((await response.read()).stdout).toBe('7\n');
  });
});

test('each of three options with one spelling gets only the value that stands with its command', { timeout: 0 }, () => {
  const own = (key) => ({ [key]: { short: 'x', long: false, multiple: true, global: true } });
  const run = lines({
    options: own('top'),
    commands: { a: { options: own('middle'), commands: { b: { options: own('leaf'), run: show } } } },
  });
  const values = fc.array(fc.constantFrom('a', 'b', 'c', '-1'), { maxLength: 3 });
  const typed = (each) => each.map((value) => `-x ${value}`).join(' ');
  return fc.assert(
    fc.asyncProperty(values, values, values, async (top, middle, leaf) => {
      expect(await run(`${typed(top)} a ${typed(middle)} b ${typed(leaf)}`)).toMatchObject({ top, middle, leaf });
    }),
    seeded(100),
  );
});

// Saved arguments, argument files and links, for the command lines of programs such as git and docker.
import { config } from '@conrack/mw-config';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { appWith, echo, folderWith, seeded } from './app.js';

const words = { positional: true, multiple: true };
const quiet = { type: 'boolean', short: 'q' };
const declarations = {
  options: { dir: { short: 'C', long: false }, pager: { short: 'p', long: false, implied: 'less', detached: true } },
  commands: {
    commit: { options: { reuse: { short: 'C' }, patch: { type: 'boolean', short: 'p' } }, run: echo },
    remote: {
      options: { all: { type: 'boolean', global: true } },
      commands: { show: echo, exec: { raw: true, run: echo } },
      run: echo,
    },
    stash: {
      default: 'push',
      commands: { push: { options: { message: { short: 'm' }, words }, run: echo }, pop: echo },
    },
    run: { passThrough: true, options: { quiet, words }, run: echo },
    test: { allowUnknown: true, options: { quiet, words }, run: echo },
    log: { options: { words, paths: { ...words, afterDashes: true } }, run: echo },
    minify: {
      options: {
        file: { positional: true },
        compress: { short: 'c', implied: 'all', detached: true },
        cache: { negatable: true, default: '.cache' },
        only: { multiple: true, negatable: true },
        color: { type: 'boolean', default: null },
        out: { type: 'path' },
        name: { env: 'NAME', conflicts: ['id'] },
        id: {},
      },
      run: echo,
    },
  },
};
const link = {
  scheme: 'tool',
  commands: { 'stash push': ['message', 'dir'], log: ['words', 'paths'], minify: ['cache', 'only', 'color', 'out'] },
};
const app = appWith({ ...declarations, router: { separator: ':' }, settings: { link } }).with(config());
const SAVE = '--save-args=saved';

describe('a saved line', () => {
  test.each([
    ['-C repo commit -C HEAD', '-C=repo commit --reuse=HEAD'],
    ['remote --all show -C repo', 'remote show --all -C=repo'],
    ['-C repo remote --all exec -C @a', 'remote --all -C=repo exec -C @a'],
    ['remote:show', 'remote show'],
    ['stash -m draft', 'stash push --message=draft'],
    ['run -q image -q @a -- --help', 'run --quiet image -q @a -- --help'],
    ['run -- -q x', 'run -- -q x'],
    ['test --watch src -q -u', 'test --quiet --watch src -u'],
    ['test -- -q', 'test -- -q'],
    ['log main -- notes.txt', 'log main -- notes.txt'],
    ['log -- notes.txt', 'log -- notes.txt'],
    ['minify in.js -c', 'minify --compress -- in.js'],
    [
      'minify -c passes=2 --no-cache --no-only --no-color',
      'minify --compress=passes=2 --no-cache --no-only --no-color',
    ],
    ['minify --cache false --out dist', 'minify --cache=false --out=dist'],
  ])('%s is %s', async (line, saved) => {
    const { run, read } = folderWith({}, app);
    const first = await run([SAVE, ...line.split(' ')]);
    expect([first.stderr, read('saved').trimEnd().replaceAll('\n', ' ')]).toEqual(['', saved]);
    expect((await run(['@saved'])).value).toEqual(first.value);
    expect((await run([SAVE, 'commit'])).stderr).toBe('');
  });

  test('lacks a value that a stronger source has dropped', async () => {
    const { run, read } = folderWith({}, app);
    await run(['minify', '--id=7', SAVE], { NAME: 'blue' });
    expect(read('saved')).toBe('minify\n--id=7\n');
  });

  test("holds a config file's path in full, and is not saved over that path", async () => {
    const { run, path } = folderWith({ 'etc/c.yaml': 'minify: {out: dist}', 'etc/dist': '' }, app);
    await run(['minify', '--config=etc/c.yaml', SAVE]);
    expect((await run(['@saved', '--no-config'])).value.out).toBe(path('etc/dist'));
    expect((await run(['minify', '--config=etc/c.yaml', '--save-args=etc/dist'])).stderr).toContain('this run uses');
  });

  test('is refused where a flag would take the command word', async () => {
    const { error } = await folderWith({}, app).run(['-p', SAVE, 'commit']);
    expect(error.message).toContain('would take the command word');
  });

  test('repeats any line that runs', { timeout: 0 }, async () => {
    const before = fc.array(fc.constantFrom('-Cx', '-v', '-pmore'), { maxLength: 2 });
    const command = fc.constantFrom(...Object.keys(declarations.commands), 'remote:exec', 'stash:push');
    const word = fc.constantFrom(
      ...'a @@b -q -c -C -m -u -- --all --no-cache --only= --color show pop exec \\ “a b”'.split(' '),
    );
    const { run } = folderWith({}, app);
    const property = fc.asyncProperty(before, command, fc.array(word, { maxLength: 5 }), async (flags, name, rest) => {
      const first = await run([SAVE, ...flags, name, ...rest]);
      expect(first.error?.code).not.toBe('bad-file');
      if (first.exitCode === 0) expect((await run(['@saved'])).value).toEqual(first.value);
    });
    await fc.assert(property, seeded);
  });
});

test.each([
  [['-C', 'repo', 'run', '@a', '@a', '@@b'], { words: ['x', 'y', '@a', '@@b'] }],
  [['run', '-C', '@a', '@a'], { dir: 'x', words: ['y', '@a'] }],
  [['test', '--watch', '@a'], { words: ['--watch', 'x', 'y'] }],
  [['log', '@a', '--', '@a'], { words: ['x', 'y'], paths: ['@a'] }],
  [['@early', '-C', 'HEAD'], { dir: 'repo', reuse: 'HEAD' }],
])('%j is expanded as far as the words are ours', async (args, values) => {
  expect((await folderWith({ a: 'x y', early: '-C repo commit' }, app).run(args)).value).toMatchObject(values);
});

test('a path in an argument file starts from the working directory, as if it were typed', async () => {
  const { run, path } = folderWith({ 'etc/a': 'minify --out dist' }, app);
  expect((await run(['@etc/a'])).value.out).toBe(path('dist'));
});

describe('a link', () => {
  const { run, path } = folderWith({}, app);

  test.each([
    ['tool://stash?message=a&dir=b', { command: 'stash push', message: 'a', dir: 'b' }],
    ['tool://stash:push', { command: 'stash push' }],
    ['tool://log?paths=--&words=a', { words: ['a'], paths: ['--'] }],
    ['tool://minify?no-cache&noOnly&no_color', { cache: false, only: false, color: false }],
    ['tool://minify?cache=false&out=dist', { cache: 'false', color: null, out: path('dist') }],
  ])('%s', async (text, values) => expect((await run([text])).value).toMatchObject(values));

  test.each([
    ['tool://stash:pop', 'unknown-command'],
    ['tool://', 'unknown-command'],
    ['tool://minify?no-out', 'unknown-option'],
    ['tool://minify?only=a&no-only', 'duplicate-option'],
    ['tool://minify?no-only&only=a', 'duplicate-option'],
  ])('%s is refused', async (text, code) => expect((await run([text])).error.code).toBe(code));
});

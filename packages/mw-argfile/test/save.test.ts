import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { config } from '@conrack/mw-config';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { site } from '../../../test/support/site.js';
import { appWith, echo, folderWith, seeded } from './app.js';

const SAVE = ['--save-args', 'saved'];

test('it writes a word to a line, and the command runs too', async () => {
  const { run, read } = folderWith();
  const first = await run([...SAVE, '-vv', 'greet', 'Ada L', '--no-dry-run', '--tags=a,b', '--color']);
  expect(read('saved')).toBe("greet\n--no-dry-run\n--tags=a\n--tags=b\n--color\n--verbose=2\n'Ada L'\n");
  expect(first.value).toMatchObject({ name: 'Ada L', verbose: 2 });
  expect((await run(['@saved'])).value).toEqual(first.value);
});

test('more words can follow a saved file, and be saved over it', async () => {
  const { run } = folderWith();
  await run(['greet', '@@ada', '--times=2', ...SAVE]);
  await run(['@saved', '--loud', '--times=3', ...SAVE]);
  expect((await run(['@saved'])).value).toMatchObject({ name: '@ada', loud: true, times: 3 });
});

test.each([
  [['greet', '--', 'all']],
  [['list', '--', '@a', '--', '--help', '@@b']],
  [['list', '@@a', '@@', '@', '#', '']],
  [['spawn', 'here', '@@npm', '@types/node', '--', '-v', '@@x']],
  [['find', '--name=@n', '--exec', 'echo', '@x', '--']],
  [['-v', 'remote', 'exec', '@a', '--save-args', '--', '@@b']],
])('%j comes back', async (args) => {
  const { run } = folderWith();
  const first = await run([...SAVE, ...args]);
  expect(first.exitCode).toBe(0);
  expect((await run(['@saved'])).value).toEqual(first.value);
});

test('values from the environment, config and a prompt are saved, but no secret', async () => {
  const answer = { kind: 'prompt', origin: 'a prompt', values: { name: '@ada' } };
  const ask = {
    name: 'ask',
    after: 'config',
    before: 'options',
    run: ({ inputs }, next) => next({ inputs: [...inputs, answer] }),
  };
  const files = { 'x/tool/config.yaml': 'greet: { times: 2, loud: yes, labels: { a: 1.10 }, tags: "a,b" }' };
  const { run, read, path } = folderWith(files, appWith().with(config(), ask));
  const env = { XDG_CONFIG_HOME: path('x'), TITLE: 'Dr', TOKEN: 'hunter2', GREET_HOME: '/h' };
  const first = await run(['greet', ...SAVE], env);
  expect(first.stderr).toBe('tool: warning: not saved: --token, GREET_HOME\n');
  expect(read('saved')).not.toContain('hunter2');
  expect((await folderWith({ saved: read('saved') }).run(['@saved'])).value).toMatchObject({
    ...{ name: '@ada', title: 'Dr', times: 2, loud: true, labels: { a: '1.10' }, tags: ['a', 'b'] },
    token: undefined,
  });
});

test('a variable that the matched form does not take is left out', async () => {
  const options = { a: {}, b: { env: 'B' } };
  const usages = { one: { required: ['a'] }, two: { required: ['b'] } };
  const { run } = folderWith({}, appWith({ commands: { go: { options, usages, run: (r) => r.usage } } }));
  await run(['go', '--a=1', ...SAVE], { B: '2' });
  expect((await run(['@saved'], { B: '2' })).stdout).toBe('one\n');
});

test('the default command is saved by name', async () => {
  const { run, read } = folderWith({}, appWith({ router: { default: 'list' } }));
  await run([...SAVE, 'a', 'greet']);
  expect(read('saved')).toBe('list\na\ngreet\n');
});

describe('a file that exists', () => {
  test.each([
    ['a note', 'precious\n'],
    ['a list', 'milk\neggs\n'],
    ['prose that starts with a command', 'list the things to buy\n'],
    ['more words than the command takes', 'greet\nAda\nBob\n'],
    ["another program's flags", '--smart-case\n--hidden\n'],
    ['arguments with a comment of their own', '# The usual greeting\ngreet\n--loud\n'],
    ['arguments that include a file', 'greet\n@common\n'],
    ['arguments with no last line break', 'greet\n--loud'],
    ['comments alone', '# to do\n'],
    ['JSON', '{"a":1}\n'],
    ['an open quote', "it's\n"],
    ['binary data', 'a\0b\n'],
  ])('is kept if it holds %s', async (_, saved) => {
    const { run, read } = folderWith({ saved });
    const { error, value } = await run(['list', ...SAVE]);
    expect([error.code, value, read('saved')]).toEqual(['bad-file', undefined, saved]);
    expect(error.message).toContain('something other than saved arguments');
  });

  test.each([
    '',
    'greet\n--loud\nAda\n',
    '\ufeffgreet\r\n--loud\r\n',
    '# not saved: --token\ngreet\n',
    'list\nC:\\dir\\\n\\\n@@a\n',
    "remote\nexec\n--any\n@types/node\n'a b'\n",
    'spawn\nhere\nnpm\n--save\n@types/node\n',
  ])('is replaced if it holds %j', async (saved) => {
    const { run, read } = folderWith({ saved });
    expect((await run(['list', 'x', ...SAVE])).stderr).toBe('');
    expect(read('saved')).toBe('list\nx\n');
  });

  test.each([
    ['an operand', ['list', './saved']],
    ['a value', ['greet', '--out=~/saved']],
    ['an item', ['greet', '--tags=a,saved']],
    ['a symbolic link', ['list', 'link']],
    ['a raw word', ['remote', 'exec', 'saved']],
    ['its config', ['list', '--config=saved']],
  ])('is kept, even empty, if the run has it as %s', async (_, args) => {
    const { run, read, path } = folderWith({ saved: '' }, appWith().with(config()));
    fs.symlinkSync('saved', path('link'));
    expect((await run([...SAVE, ...args])).stderr).toContain('this run uses that file');
    expect(read('saved')).toBe('');
  });

  test("is kept if it is the user's own config", async () => {
    const { run, path } = folderWith({ 'x/tool/config.yaml': '' }, appWith().with(config()));
    const { stderr } = await run(['list', '--save-args=x/tool/config.yaml'], { XDG_CONFIG_HOME: path('x') });
    expect(stderr).toContain('this run uses that file');
  });

  test('with operands alone is replaced only if it is marked, or named as arguments', async () => {
    const app = appWith({ commands: {}, options: { files: { positional: true, multiple: true } }, run: echo });
    const { run, read } = folderWith({ notes: 'a\n', 'old.args': 'a\n' }, app);
    expect((await run(['b', '--save-args=notes'])).exitCode).toBe(2);
    expect((await run(['b', '--save-args=old.args'])).exitCode).toBe(0);
    for (const word of ['a', 'b']) await run([word, ...SAVE]);
    expect([read('notes'), read('saved')]).toEqual(['a\n', '# saved arguments\nb\n']);
  });

  describe.skipIf(process.platform === 'win32')('under a shell', () => {
    const folder = site({
      'main.mjs': `import { createApp } from '@conrack/core';
        import { argfile } from '@conrack/mw-argfile';
        import { options } from '@conrack/mw-options';
        await createApp({ name: 'tool', use: [options(), argfile()], options: { text: {} }, run: () => 'ran' }).main();`,
      saved: '--text=old\n',
    });
    const shell = (line) => spawnSync('sh', ['-c', line, process.execPath], { cwd: folder.dir, encoding: 'utf8' });

    test('is kept if it is stdin', () => {
      expect(shell('"$0" main.mjs --text=new --save-args saved < saved').stderr).toContain('this run uses that file');
    });

    test('is whole after a write that fails half way', () => {
      const before = fs.readdirSync(folder.dir);
      const { status, stdout } = shell(`ulimit -f 1; "$0" main.mjs --text=${'x'.repeat(5000)} --save-args saved`);
      expect([status, stdout, folder.read('saved'), fs.readdirSync(folder.dir)]).toEqual([
        2,
        '',
        '--text=old\n',
        before,
      ]);
    });
  });
});

describe('the write', () => {
  test('a wrong line, or a value that no words give, leaves the old file', async () => {
    const go = { options: { key: { positional: true, secret: true }, to: { positional: true } }, run: echo };
    const { run, read } = folderWith({ saved: 'old' }, appWith({ commands: { go } }));
    expect((await run(['go', '--nope', ...SAVE])).exitCode).toBe(2);
    expect((await run(['go', 'hunter2', 'x', ...SAVE])).stderr).toContain('<to> cannot be written as arguments');
    expect(read('saved')).toBe('old');
  });

  test('replaces the file whole, keeping its mode and a symbolic link to it', async () => {
    const { run, read, path, dir } = folderWith({ real: 'greet\n' });
    fs.chmodSync(path('real'), 0o600);
    fs.symlinkSync('real', path('saved'));
    const reader = fs.openSync(path('real'));
    await run(['list', ...SAVE]);
    expect([fs.readFileSync(reader, 'utf8'), read('real')]).toEqual(['greet\n', 'list\n']);
    fs.closeSync(reader);
    expect([fs.statSync(path('real')).mode & 0o777, fs.readlinkSync(path('saved'))]).toEqual([0o600, 'real']);
    expect(fs.readdirSync(dir).sort()).toEqual(['real', 'saved']);
  });

  test.each([
    ['absent/saved', 'no such file or folder'],
    ['x', 'it is a folder'],
  ])('to %s fails before the command runs', async (name, cause) => {
    const { run, dir } = folderWith({ 'x/y': '' });
    const { error, value } = await run(['list', '--save-args', name]);
    expect([value, error.code, error.message]).toEqual([
      undefined,
      'bad-file',
      `cannot save the arguments to '${name}': ${cause}`,
    ]);
    expect(fs.readdirSync(dir)).toEqual(['x']);
  });
});

describe.each([
  ['gnu', '--save-args=saved'],
  ['powershell', '-SaveArgs:saved'],
  ['windows', '/saveArgs:saved'],
])('in the %s dialect', (dialect, flag) => {
  const awkward = [
    ...' \n\r\t"\'\\#@$=:,-/–“”^\0\x1b\ufeff\u2028\xa0',
    '\ud800',
    '--',
    "$'",
    'all',
    '--help',
    '/?',
    '-1',
  ];
  const unit = fc.oneof(fc.constantFrom(...awkward), fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }));
  const text = fc.string({ unit, maxLength: 5 });
  const texts = fc.array(text, { maxLength: 4 });
  const some = (fields) => fc.record(fields, { requiredKeys: [] });
  const entries = fc.dictionary(
    text.filter((key) => /^[^=]+$/.test(key)),
    text,
    { maxKeys: 3 },
  );
  const flags = {
    loud: fc.boolean(),
    dryRun: fc.boolean(),
    verbose: fc.nat(9),
    color: fc.oneof(text, fc.constant(true)),
  };
  const runs = fc.oneof(
    fc.tuple(
      fc.constant('greet'),
      some({ name: text, title: text, times: fc.integer(), notes: texts, labels: entries, ...flags }),
    ),
    fc.tuple(fc.constant('list'), some({ words: texts })),
    fc.tuple(fc.constant('spawn'), fc.record({ where: text, argv: texts })),
    fc.tuple(fc.constant('find'), some({ name: text, exec: texts })),
  );

  test('saved values load back the same, whatever they hold', { timeout: 0 }, async () => {
    let values = {};
    const feed = ({ inputs }, next) => next({ inputs: [...inputs, { kind: 'prompt', origin: 'a test', values }] });
    const app = appWith({ parser: { dialect } }).with({
      name: 'feed',
      after: 'options:scan',
      before: 'options',
      run: feed,
    });
    const { run } = folderWith({}, app);
    const property = fc.asyncProperty(runs, async ([command, given]) => {
      values = given;
      const first = await run([command, flag]);
      values = {};
      expect(first.stderr).toBe('');
      expect((await run(['@saved'])).value).toEqual(first.value);
    });
    await fc.assert(property, seeded);
  });

  test("so do a raw command's words", { timeout: 0 }, async () => {
    const { run } = folderWith({}, appWith({ parser: { dialect } }));
    const property = fc.asyncProperty(texts, async (args) => {
      await run([flag, 'remote', 'exec', ...args]);
      expect((await run(['@saved'])).value.args).toEqual(args);
    });
    await fc.assert(property, seeded);
  });
});

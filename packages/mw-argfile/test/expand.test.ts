import fs from 'node:fs';
import { createApp, UsageError } from '@conrack/core';
import argfile from '@conrack/mw-argfile';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { node, site } from '../../../test/support/site.js';
import { appWith, echo, folderWith, seeded } from './app.js';

/** With no parser and no router, the words reach the handler as they are. */
const bare = createApp({ name: 'tool', use: [argfile()], run: ({ args }) => ({ value: args }) });
const expand = (files, args = ['@a']) => folderWith(files, bare).run(args);

test.each([
  ['one two\n\n\tthree\r\nfour\rfive', ['one', 'two', 'three', 'four', 'five']],
  [`"a b" 'c "d"' --x="e f"g'h' "" "it's"`, ['a b', 'c "d"', '--x=e fgh', '', "it's"]],
  ['# all\na # b "\nc#d "#e"', ['a', 'c#d', '#e']],
  [
    String.raw`C:\new\table \\server\share "C:\Program Files\" C:\"a b"\c`,
    ['C:\\new\\table', '\\\\server\\share', 'C:\\Program Files\\', 'C:\\a b\\c'],
  ],
  ['"a\r\nb" $HOME * `x`', ['a\nb', '$HOME', '*', '`x`']],
  [String.raw`$'a\n\r\t\\\'\u00e9' --x=$'\n'`, ["a\n\r\t\\'é", '--x=\n']],
  ['@@x @@@y @ @@ a@b --to=@x', ['@x', '@@y', '@', '@', 'a@b', '--to=@x']],
  ['a -- @b @@c', ['a', '--', '@b', '@@c']],
  ['a\n\ufeffb', ['a', 'b']],
  ['', []],
  ['wipe a.txt \\\n  --dry-run\n', ['wipe', 'a.txt', '--dry-run']],
  ['a \\ \r\n\\\r\nb \\ # why\r\nc', ['a', 'b', 'c']],
  ['a\n\\\ndir\\\n“b\nc”\n^\n', ['a', '\\', 'dir\\', '“b', 'c”', '^']],
  ['a C:\\dir\\\n  b C:\\\n    c "\\"\nd \\ e', ['a', 'C:\\dir\\', 'b', 'C:\\', 'c', '\\', 'd', '\\', 'e']],
  ['it’s “one” word’s "“a b”"', ['it’s', '“one”', 'word’s', '“a b”']],
])('%j holds %j', async (a, words) => expect((await expand({ a })).value).toEqual(words));

test.each([
  ['UTF-8 with a BOM', Buffer.from('\ufeff# x\n"Zoë €" b')],
  ['UTF-16LE', Buffer.from('\ufeff"Zoë €"\r\nb\r\n', 'utf16le')],
  ['UTF-16BE', Buffer.from('\ufeff"Zoë €"\r\nb\r\n', 'utf16le').swap16()],
  ['Windows-1252', Buffer.from('"Zoë \x80"\r\nb', 'latin1')],
])('reads %s', async (_, a) => expect((await expand({ a })).value).toEqual(['Zoë €', 'b']));

test.each([
  ['My\\ File.txt b\\ c', ['My\\', 'File.txt', 'b\\', 'c'], 'a:1: a backslash at the end of a word'],
  [Buffer.from('x\n\xc8\xe2\xe0\xed', 'latin1'), ['x', 'Èâàí'], 'a:2: the file is not UTF-8'],
])('%j is read, with one warning', async (a, value, warning) => {
  const stderr = expect.stringMatching(new RegExp(`^tool: warning: ${warning}.*\n$`));
  expect(await expand({ a })).toMatchObject({ value, stderr });
});

test('a file is found from the one that names it, and may be named twice', async () => {
  const files = { 'x/a': '1 @"y z/b" @../c', 'x/y z/b': '2 @../../c', c: '3' };
  expect((await expand(files, ['0', '@x/a', '@~/c', '@@4'])).value).toEqual(['0', '1', '2', '3', '3', '3', '@4']);
});

test('nothing is expanded after --, wherever that stood', async () => {
  expect((await expand({ a: 'x' }, ['@a', '--', '@a', '@@a'])).value).toEqual(['x', '--', '@a', '@@a']);
  expect((await expand({ a: '--' }, ['@a', '@a'])).value).toEqual(['--', '@a']);
});

describe("words that are someone else's", () => {
  const { run } = folderWith({ a: 'x y', exec: 'remote exec @types/node @@b' });

  test.each([
    [['remote', 'exec', '@a', '@@b'], { args: ['@a', '@@b'] }],
    [['-v', '@exec', '@a'], { args: ['@types/node', '@@b', '@a'], verbose: 1 }],
    [['spawn', '@@here', 'npm', '@types/node', '@@b'], { where: '@here', argv: ['npm', '@types/node', '@@b'] }],
    [['spawn', 'here', '@a', '@a'], { argv: ['x', 'y', '@a'] }],
    [['spawn', 'here', '@@a'], { argv: ['@a'] }],
    [['find', '--name', '@@n', '--exec', 'echo', '@a'], { name: '@n', exec: ['echo', '@a'] }],
  ])('%j', async (args, values) => expect((await run(args)).value).toMatchObject(values));

  test('a raw default command leaves the first word free to name a file', async () => {
    const app = appWith({ router: { default: 'say' }, commands: { say: { raw: true, run: echo }, other: echo } });
    const { run } = folderWith({ a: 'other' }, app);
    expect((await run(['@a'])).value.command).toBe('other');
    expect((await run(['hi', '@a'])).value.args).toEqual(['hi', '@a']);
  });

  test('a direct request is left alone', async () => {
    const via = (request) => request.dispatch({ command: 'list', values: { words: ['@a'], saveArgs: 'saved' } });
    const folder = folderWith({ a: 'x' }, appWith().with({ name: 'via', commands: { via } }));
    expect((await folder.run(['via'])).value.words).toEqual(['@a']);
    expect(fs.readdirSync(folder.dir)).toEqual(['a']);
  });
});

describe('bad files', () => {
  const chain = (length, text) =>
    Object.fromEntries(
      Array.from({ length }, (_, at) => [at ? `f${at}` : 'a', at + 1 < length ? text(`@f${at + 1}`) : 'x']),
    );

  test.each([
    ['a missing file', {}, "cannot read the argument file 'a': no such file or folder; write @@"],
    ['a missing include', { a: '"1\n2"\n@b' }, "a:3: cannot read the argument file 'b'"],
    ['a folder', { 'a/b': '' }, 'it is a folder'],
    ['binary data', { a: 'x\0y' }, 'it is not text'],
    ['an open quote', { a: '@b', b: "\nO'Brien\nx" }, 'b:2: a quote is never closed'],
    ['two apostrophes', { a: "O'Brien\nD'Arcy" }, 'a:1: a quote is never closed'],
    ['an escaped quote', { a: String.raw`"say \"hi\""` }, 'a:1: a backslash does not escape a quote'],
    ['an unknown escape', { a: String.raw`$'\q'` }, 'a:1: unknown escape'],
    ['a backslash on a word', { a: 'x\nwipe a.txt\\\n  --dry-run' }, 'a:2: a backslash at the end of a word'],
    ['a continuation with nothing after it', { a: 'x \\\n# end\n' }, 'a:1: a backslash continues the line, but'],
    ['a continuation in quotes', { a: '"x \\\n y"' }, 'a:1: a backslash in quotes'],
    ["cmd's continuation", { a: 'x ^\n  y' }, 'a:1: a line needs no ^'],
    ['curly quotes', { a: '--title “Summer trip”' }, 'a:1: curly quotes'],
    ['curly quotes after a flag', { a: '--title=‘Ada’s trip’ x' }, 'a:1: curly quotes'],
    ['a cycle', { a: '@b', b: 'x\n@./a' }, 'b:2: include cycle: a -> b -> a'],
    ['33 levels', chain(33, (word) => word), 'f31:1: argument files nest more than 32 levels'],
    ['runaway includes', chain(30, (word) => `${word} ${word}`), 'more than 1000 argument files'],
    ['over 16 MB', { a: 'x'.repeat(2 ** 24 + 1) }, '16 MB'],
    ['over 16 MB in all', { a: '@b @b', b: 'x'.repeat(2 ** 23) }, '16 MB'],
    ['a device with no end', { a: '@/dev/zero' }, '16 MB'],
  ])('%s', async (_, files, message) => {
    const { exitCode, error, stderr } = await expand(files);
    expect([exitCode, error.code, stderr]).toEqual([2, 'bad-file', expect.stringContaining(message)]);
  });

  test('the limits themselves are allowed', async () => {
    expect((await expand(chain(32, (word) => word))).value).toEqual(['x']);
    expect((await expand({ a: 'x'.repeat(2 ** 24) })).value[0]).toHaveLength(2 ** 24);
    expect((await folderWith({ a: '@@x '.repeat(300_000) }).run(['list', '@a'])).value.words).toHaveLength(300_000);
  });

  test('a cycle is seen through a symbolic link', async () => {
    const { run, path } = folderWith({ a: '@b' }, bare);
    fs.symlinkSync('a', path('b'));
    expect((await run(['@a'])).stderr).toContain('include cycle');
  });

  test.each([
    'greet --token @hunter2',
    'greet --token= @hunter2',
    'greet --token = @hunter2',
    'greet --token abc @hunter2',
    'greet --tokn @hunter2',
    '--token @hunter2 greet',
  ])('the secret in %s is not shown as a file name', async (line) => {
    for (const args of [line.split(' '), ['@a']]) {
      const { stderr } = await folderWith({ a: line }).run(args);
      expect(stderr).toContain('write @@');
      expect(stderr).not.toContain('hunter2');
    }
  });
});

test('any file gives words or a usage error', { timeout: 0 }, async () => {
  const pieces = [
    ...' \n\r\t"\'\\#@$=-^“”xé😀\0\ufeff',
    "$'",
    '\\u00',
    ' @a ',
    ' @b ',
    '@@',
    ' -- ',
    '__proto__',
    '--labels=',
  ];
  const words = ['greet ', 'spawn ', 'remote exec ', 'find --exec ', '--token '];
  const content = fc.oneof(
    { weight: 5, arbitrary: fc.string({ unit: fc.constantFrom(...pieces, ...words), maxLength: 24, size: 'max' }) },
    fc.uint8Array(),
  );
  const { run, write } = folderWith();
  const property = fc.asyncProperty(content, content, async (a, b) => {
    write('a', a);
    write('b', b);
    const { error } = await run(['@a']);
    if (error) expect(error).toBeInstanceOf(UsageError);
    expect(Object.keys(Object.prototype)).toEqual([]);
  });
  await fc.assert(property, seeded);
});

test('the built package loads one file until a word starts with @', () => {
  const folder = site({
    'hooks.mjs': `import { writeSync } from 'node:fs';
      export const resolve = (name, context, next) => {
        if (context.parentURL.includes('mw-argfile') && name !== '@conrack/core') writeSync(2, name + '\\n');
        return next(name, context);
      };`,
    'main.mjs': `(await import('node:module')).register('./hooks.mjs', import.meta.url);
      const { createApp } = await import('@conrack/core');
      const { argfile } = await import('@conrack/mw-argfile');
      await createApp({ name: 'tool', use: [argfile()], run: (r) => r.args }).main();`,
    a: 'x "y z"',
  });
  const start = (word) => node(folder.path('main.mjs'), [word], { cwd: folder.dir });
  expect(start('a')).toMatchObject({ stdout: 'a\n', stderr: '' });
  expect(start('@a')).toMatchObject({ stdout: 'x\ny z\n', stderr: expect.stringContaining('./expand.js') });
});

test('a file that the heap cannot hold is refused, and a smaller one is read', () => {
  const folder = site({
    'main.mjs': `import { createApp } from '@conrack/core';
      import argfile from '@conrack/mw-argfile';
      await createApp({ name: 'tool', use: [argfile()], run: ({ args }) => String(args.length) }).main();`,
    large: 'ab\n'.repeat(4e6),
    small: 'ab\n'.repeat(5e5),
  });
  const env = { NODE_OPTIONS: '--max-old-space-size=64' };
  const read = (name) => node(folder.path('main.mjs'), [name], { cwd: folder.dir, env });
  expect(read('@large')).toMatchObject({ status: 2, stderr: expect.stringContaining('too large for the memory') });
  expect(read('@small')).toMatchObject({ status: 0, stdout: '500000\n' });
});

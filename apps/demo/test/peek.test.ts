import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { checkout, cleanEnv, scratch } from '../../../test/support/site.js';

const dist = path.join(checkout, 'apps/demo/dist');
process.env.PEEK_NO_PLUGINS = '1';
const { default: app } = await import(pathToFileURL(path.join(dist, 'app.js')).href);

const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
const samples = () =>
  scratch({
    'a.txt': 'one\ntwo\r\nThree',
    'sub/b.log': 'x'.repeat(2000),
    'sub/deep/c.txt': '',
    '.hidden': '',
    'blob.bin': Buffer.of(0, 0xff, 10),
  });
const peek = (folder, line, init = {}) => app.invoke(line.split(' '), { cwd: folder.dir, ...init });

test('every declaration is sound', () => expect(app.check()).resolves.toBeUndefined());

describe('describe', () => {
  test('gives kind, size and times, and lines and a hash when detailed', async () => {
    const folder = samples();
    fs.utimesSync(folder.path('a.txt'), new Date(0), new Date('2024-01-02T03:04:05Z'));
    fs.symlinkSync('a.txt', folder.path('link'));
    expect((await peek(folder, 'describe a.txt')).stdout).toMatch(
      /^a.txt\n {2}kind {6}text file\n {2}size {6}14 bytes\n {2}modified {2}2024-01-02T03:04:05Z\n(?!.*sha)/s,
    );
    expect(
      JSON.parse((await peek(folder, 'describe -d a.txt sub blob.bin link sub/deep/c.txt --json')).stdout),
    ).toMatchObject([
      { lines: 3, sha256: createHash('sha256').update('one\ntwo\r\nThree').digest('hex') },
      { kind: 'directory' },
      { kind: 'binary file', size: 3 },
      { kind: 'symbolic link', target: 'a.txt' },
      { kind: 'empty file', lines: 0 },
    ]);
  });

  test('-o writes the report, without colour, over an earlier one', async () => {
    const folder = samples();
    folder.write('report', 'old');
    expect(await peek(folder, 'describe sub/b.log -o report', { color: true })).toMatchObject({
      stdout: '',
      exitCode: 0,
    });
    expect(folder.read('report')).toMatch(/^sub\/b.log\n.*\n {2}size {6}2.0 kB \(2000 bytes\)\n/);
  });

  test.each(['a.txt -o a.txt', 'sub a.txt -o sub/../a.txt', 'a.txt -o soft', 'soft -o a.txt', 'a.txt -o hard'])(
    '%j leaves the input alone',
    async (line) => {
      const folder = samples();
      fs.symlinkSync('a.txt', folder.path('soft'));
      fs.linkSync(folder.path('a.txt'), folder.path('hard'));
      expect(await peek(folder, `describe ${line}`)).toMatchObject({
        exitCode: 2,
        stderr: expect.stringContaining('would overwrite'),
      });
      expect(folder.read('a.txt')).toBe('one\ntwo\r\nThree');
    },
  );

  test('an output that cannot be written is an error', async () => {
    expect(await peek(samples(), 'describe a.txt -o no/report')).toMatchObject({
      exitCode: 1,
      stderr: 'peek: no/report: no such file or directory\n',
    });
  });
});

test.each([
  ['describe no\x1b a.txt', 'peek: no\\x1b: no such file or directory\n', /^a.txt/],
  ['lines sub a.txt', 'peek: sub: is a directory\n', /^one/],
  ['find a.txt', 'peek: a.txt: not a directory\n', /^$/],
])('%j gives one line and exit 1, and goes on', async (line, stderr, stdout) => {
  expect(await peek(samples(), line)).toMatchObject({ exitCode: 1, stderr, stdout: expect.stringMatching(stdout) });
});

describe('find', () => {
  test.each([
    ['find .', './a.txt ./blob.bin ./sub ./sub/b.log ./sub/deep ./sub/deep/c.txt'],
    ['find . -a --depth 1 -t file', './.hidden ./a.txt ./blob.bin'],
    ['find sub/ -n *.txt -n *.{log,md}', 'sub/b.log sub/deep/c.txt'],
    ['find . --min-size 1k', './sub/b.log'],
    ['find sub --max-size 0', 'sub/deep/c.txt'],
    ['find . --newer 2999-01-01', ''],
    ['-C sub find deep', 'deep/c.txt'],
  ])('%s', async (line, expected) =>
    expect((await peek(samples(), line)).stdout.trim().replaceAll('\n', ' ')).toBe(expected),
  );

  test('follows no link, and shows an odd name escaped or, with -0, exact', async () => {
    const folder = scratch({ 'a\nb': '' });
    fs.symlinkSync('.', folder.path('loop'));
    expect([(await peek(folder, 'find .')).stdout, (await peek(folder, 'find . -0')).stdout]).toEqual([
      './a\\nb\n./loop\n',
      './a\nb\0./loop\0',
    ]);
  });

  test.runIf(process.platform === 'linux')('goes into a folder whose name is not UTF-8', async () => {
    const folder = scratch();
    const odd = Buffer.concat([Buffer.from(`${folder.dir}/`), Buffer.of(0xe9)]);
    fs.mkdirSync(odd);
    fs.writeFileSync(Buffer.concat([odd, Buffer.from('/a')]), '');
    expect(await peek(folder, 'find . -t file')).toMatchObject({ stdout: './\ufffd/a\n', exitCode: 0 });
  });

  test('-C needs a folder', async () => expect((await peek(samples(), '-C a.txt find .')).exitCode).toBe(2));
});

describe('lines', () => {
  test.each([
    ['lines a.txt', 'one\ntwo\r\nThree\n'],
    ['lines a.txt -r 2', 'two\r\n'],
    ['lines a.txt -r -1', 'one\n'],
    ['lines a.txt -n -r 2-', '2:two\r\n3:Three\n'],
    ['lines a.txt -r 9-', ''],
    ['lines a.txt -p o$', 'two\r\n'],
    ['lines - a.txt -i -p ^t', '-:typed\na.txt:two\r\na.txt:Three\n'],
    ['lines', 'typed\n'],
  ])('%s', async (line, expected) => expect((await peek(samples(), line, { stdin: 'typed\n' })).stdout).toBe(expected));

  test.each([
    ['UTF-8 with a mark', Buffer.from('\ufeffcafé\nb\n')],
    ['UTF-16', utf16('café\nb\n')],
    ['big-endian UTF-16', utf16('café\nb\n').swap16()],
  ])('reads %s', async (_, content) => {
    const folder = scratch({ f: content });
    expect((await peek(folder, 'lines f -p ^café$')).stdout).toBe('café\n');
    expect((await peek(folder, 'describe -d f')).value).toMatchObject([{ kind: 'text file', lines: 2 }]);
  });

  test('matches a line in Windows-1252', async () => {
    expect((await peek(scratch({ f: Buffer.from('a\ncafé\n', 'latin1') }), 'lines f -n -p é')).stdout).toMatch(
      /^2:caf/,
    );
  });

  test('counts right across chunks', async () => {
    const folder = scratch({ f: Array.from({ length: 50_000 }, (_, place) => `line ${place + 1}`).join('\n') });
    expect((await peek(folder, 'lines f -n -r 30000-30001')).stdout).toBe('30000:line 30000\n30001:line 30001\n');
    expect((await peek(folder, 'lines f -p ^line.\\d+$')).stdout).toBe(`${folder.read('f')}\n`);
  });

  test('ends quietly when the reader leaves, or the range does, though the input never ends', () => {
    const line = 'yes | "$0" "$1" lines | head -n 1; echo "$?"; yes | "$0" "$1" lines -r 5';
    const args = ['--norc', '-c', line, process.execPath, path.join(dist, 'bin.js')];
    expect(spawnSync('bash', args, { encoding: 'utf8', env: cleanEnv() })).toMatchObject({
      status: 0,
      stdout: 'y\n0\ny\n',
      stderr: '',
    });
  });
});

describe('data', () => {
  test('find --long gives kinds, sizes and times', async () => {
    const folder = samples();
    fs.utimesSync(folder.path('sub/b.log'), new Date(0), new Date('2024-01-02T03:04:05Z'));
    expect((await peek(folder, 'find sub -l -n *.log')).stdout).toMatch(
      /^KIND +SIZE +MODIFIED +PATH\nfile +2 KiB +\d+ years ago +sub\/b\.log\n$/,
    );
    expect((await peek(folder, 'find sub --format tsv --fields path,kind')).stdout).toBe(
      'path\tkind\nsub/b.log\tfile\nsub/deep\tdirectory\nsub/deep/c.txt\tfile\n',
    );
    expect(await peek(folder, 'find nowhere -l --json')).toMatchObject({
      stdout: '[]\n',
      stderr: 'peek: nowhere: no such file or directory\n',
      exitCode: 1,
    });
  });

  test('names in data are exact', async () => {
    const folder = scratch({ 'a\n\x1b[1mb': '' });
    fs.writeFileSync(Buffer.concat([Buffer.from(`${folder.dir}/`), Buffer.of(0xff)]), '');
    const names = ['./a\n\x1b[1mb', { base64: 'Li//' }];
    expect(JSON.parse((await peek(folder, 'find . --json')).stdout)).toEqual(names);
    expect(JSON.parse((await peek(folder, 'find . -l --json')).stdout).map(({ path }) => path)).toEqual(names);
  });

  test('describe takes a format, and prints no table unasked', async () => {
    const folder = samples();
    expect((await peek(folder, 'describe a.txt --format csv --fields path,size')).stdout).toBe(
      'path,size\r\na.txt,14\r\n',
    );
    expect((await peek(folder, 'describe a.txt -o report')).stdout).toBe('');
    expect((await peek(folder, 'describe nowhere')).stdout).toBe('');
  });
});

import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, afterEach, describe, expect, test, vi } from 'vitest';
import { parse } from '../src/index.js';
import { outcome, parser } from './line.js';

const root = fs.mkdtempSync(path.join(os.tmpdir(), 'conrack-paths-'));
const at = (...names) => path.join(root, ...names);
for (const name of ['a.txt', 'B.TXT', '.hidden.txt', 'plain', 'sub/c.txt', 'dir.txt/d']) {
  fs.mkdirSync(path.dirname(at(name)), { recursive: true });
  fs.writeFileSync(at(name), '');
}
afterAll(() => fs.rmSync(root, { recursive: true }));

const declared = {
  out: { type: 'path', implied: 'out.log' },
  input: { type: 'file', env: 'INPUT' },
  dir: { type: 'directory' },
  files: { type: 'file', positional: true, multiple: true, maxCount: 3 },
  paths: { type: 'path', multiple: true },
};
const run = parser(declared);

test.each([
  ['--out=sub/../new --input a.txt --dir .', { out: at('new'), input: at('a.txt'), dir: root }],
  ['--out', { out: at('out.log') }],
  ['--out=~ --input=~/c.txt', { out: at('sub'), input: at('sub/c.txt') }],
  ['--out=~ada', { out: at('~ada') }],
  ['--out=- --input - -', { out: '-', input: '-', files: ['-'] }],
  ['--dir -', 'invalid-value'],
  ['--out=', 'invalid-value'],
  ['--out=a\0b', 'invalid-value'],
])('%j gives %j', async (line, expected) => {
  expect(await run(line, { HOME: at('sub'), USERPROFILE: at('sub') }, root)).toMatchObject(outcome(expected));
});

test.each([
  ['--input nope', "'nope' for --input: no such file"],
  ['--input a.txt/b', "'a.txt/b' for --input: no such file"],
  ['--input sub', "'sub' for --input: it is a directory, not a file"],
  ['--dir a.txt', "'a.txt' for --dir: it is not a directory"],
  ['--dir nope', "'nope' for --dir: no such directory"],
])('%j says why', async (line, text) =>
  expect((await run(line, {}, root)).stderr).toBe(`tool: invalid value ${text}\n`),
);

test.skipIf(process.platform === 'win32')('a pipe is a file, and a wildcard is a name', async () => {
  execFileSync('mkfifo', [at('sub/pipe')]);
  expect((await run('sub/pipe', {}, root)).values.files).toEqual([at('sub/pipe')]);
  expect((await run('*.txt', {}, root)).codes).toBe('invalid-value');
});

test('a layer can name the folder that its paths start from', async () => {
  const layer = { kind: 'config', origin: 'f.json', cwd: at('sub'), values: { input: 'c.txt', dir: '.' } };
  const file = { name: 'file', before: 'options', run: ({ inputs }, next) => next({ inputs: [...inputs, layer] }) };
  const { values } = await parser(declared, {}, { use: [file] })('--dir .', {}, root);
  expect(values).toMatchObject({ input: at('sub/c.txt'), dir: root });
});

test('a default is made absolute, and must exist', async () => {
  const withDefaults = parser({
    dirs: { type: 'directory', multiple: true, default: ['.'] },
    input: { type: 'file', default: 'a.txt' },
  });
  expect(await withDefaults('', {}, root)).toMatchObject({
    values: { dirs: [root], input: at('a.txt') },
    sources: { input: { kind: 'default' } },
  });
  expect((await withDefaults('', {}, at('sub'))).stderr).toBe(
    "tool: invalid value 'a.txt' for --input (from the default): no such file\n",
  );
});

test('parse() and the syntax service take a folder', async () => {
  expect((await parse(declared, ['a.txt'], { cwd: root })).values.files).toEqual([at('a.txt')]);
  const { root: command } = run.app;
  const { options } = await command.services.syntax.parse(command, { args: ['--out=x'], cwd: root });
  expect(options.out).toBe(at('x'));
});

describe('on Windows', () => {
  const beWindows = () => vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  afterEach(() => vi.restoreAllMocks());

  test.each([
    ['*.txt', { files: [at('B.TXT'), at('a.txt')] }],
    ['*/?.txt .*', { files: [at('sub/c.txt'), at('.hidden.txt')] }],
    ['*.*', { files: [at('B.TXT'), at('a.txt'), at('plain')] }],
    ['--paths d* --paths z*', { paths: [at('dir.txt'), at('z*')] }],
    ['*.md', 'invalid-value'],
    ['--input *.txt', 'invalid-value'],
    ['*.txt *.txt', 'wrong-count'],
  ])('%j gives %j', async (line, expected) => {
    beWindows();
    expect(await run(line, {}, root)).toMatchObject(outcome(expected));
  });

  test.each([
    ['c:file', 'C:\\work\\file'],
    ['D:file', 'D:\\data\\file'],
    ['E:file', 'E:\\file'],
    ['\\top', 'C:\\top'],
    ['~\\x', 'C:\\Users\\ada\\x'],
    ['nul', '\\\\.\\nul'],
  ])('%s is %s', async (typed, expected) => {
    beWindows();
    const { getBuiltinModule } = process;
    vi.spyOn(process, 'getBuiltinModule').mockImplementation((id) =>
      id === 'node:path' ? path.win32 : getBuiltinModule(id),
    );
    const env = { '=D:': 'D:\\data', USERPROFILE: 'C:\\Users\\ada' };
    const { values } = await parse(declared, [`--out=${typed}`], { cwd: 'C:\\work', env });
    expect(values.out.toLowerCase()).toBe(expected.toLowerCase());
  });
});

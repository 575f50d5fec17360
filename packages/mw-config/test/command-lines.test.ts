// Config for the command lines of programs such as git and docker.
import { createApp } from '@conrack/core';
import { commands } from '@conrack/mw-commands';
import { config } from '@conrack/mw-config';
import { help } from '@conrack/mw-help';
import { options } from '@conrack/mw-options';
import { expect, test } from 'vitest';
import { echo, run } from './app.js';

const app = createApp({
  name: 'tool',
  use: [options(), commands({ separator: ':' }), help(), config({ project: ['remote.depth'] })],
  options: { dir: { short: 'C', long: false }, jobs: { type: 'integer' } },
  default: 'build',
  commands: {
    remote: {
      options: { depth: { type: 'integer', global: true }, all: { type: 'boolean' } },
      commands: {
        show: echo,
        add: { options: { dir: {} }, run: echo },
        drop: { options: { dir: { positional: true }, all: { type: 'boolean' } }, run: echo },
      },
      run: echo,
    },
    build: {
      options: {
        cache: { negatable: true, default: '.cache' },
        only: { multiple: true, negatable: true },
        color: { type: 'boolean', default: null },
        out: { type: 'path' },
        inputs: { type: 'file', multiple: true },
      },
      run: echo,
    },
  },
});

const FILE = 'etc/c.yaml';
const withYaml = (text, line) =>
  run({ [FILE]: text, 'etc/in.txt': '' }, [`--config=${FILE}`, ...line.split(' ').filter(Boolean)], { app });

test.each([
  ['dir: top\nremote: {depth: 2, all: true}', 'remote show', { dir: 'top', depth: 2 }],
  ['dir: top\nremote: {dir: mid, show: {dir: own, depth: 3}}', 'remote show', { dir: 'own', depth: 3 }],
  ['dir: top\nremote: {dir: mid}', '-C typed remote show', { dir: 'typed' }],
  ['dir: top', 'remote add', { dir: 'top' }],
  ['dir: top\nremote: {add: {dir: own}}', 'remote add', { dir: 'own' }],
  ['dir: top\nremote: {all: true}', 'remote drop', { dir: undefined, all: false }],
  ['remote:show: {depth: 4}', 'remote:show', { depth: 4 }],
  [
    'jobs: 2\nbuild: {cache: false, only: false, color: false}',
    '',
    { jobs: 2, cache: false, only: false, color: false },
  ],
  ['build: {cache: "false", only: [false], color: null}', 'build', { cache: 'false', only: ['false'], color: null }],
])('%j gives tool %s its values', async (text, line, value) => {
  expect(await withYaml(text, line)).toMatchObject({ stderr: '', value });
});

test("a path starts from the file's folder, and one that is typed does not", async () => {
  const { value, dir } = await withYaml('build: {out: ~/dist, inputs: [in.txt, "-"]}', 'build');
  expect(value).toMatchObject({ out: `${dir}/dist`, inputs: [`${dir}/etc/in.txt`, '-'] });
  const typed = await withYaml('build: {out: a}', 'build --out b');
  expect(typed.value.out).toBe(`${typed.dir}/b`);
});

test('a path with an escape in it is refused', async () => {
  const { error } = await withYaml('build: {out: "C:\\temp"}', 'build');
  expect(error).toMatchObject({ code: 'invalid-value', message: expect.stringContaining('each backslash twice') });
});

test('a wrong value for a shared option does not stop a bare command', async () => {
  expect((await withYaml('jobs: many', 'help')).exitCode).toBe(0);
});

test("a project's file may set a shared option that is listed under the command that declares it", async () => {
  const files = { 'tool.config.yaml': 'remote: {depth: 2}' };
  expect(await run(files, ['remote', 'show'], { app })).toMatchObject({ stderr: '', value: { depth: 2 } });
});

test("--show-config lists the default command's options, and the sections beside its own", async () => {
  const text = 'jobs: 2\nbuild: {cache: false, inputs: [in.txt]}\nremote: {depth: 2, show: {dir: own}}';
  const { stdout, stderr } = await withYaml(text, '--show-config --out ~/typed');
  expect([stderr, stdout.replace(/ +/g, ' ').trimEnd().split('\n')]).toEqual([
    '',
    [
      'cache false config etc/c.yaml:2',
      'only [] default',
      'color null default',
      'out "typed" args --out',
      'inputs ["etc/in.txt"] config etc/c.yaml:2',
      'dir (not set)',
      'jobs 2 config etc/c.yaml:1',
      'remote.depth 2 config etc/c.yaml:3',
      'remote.show.dir "own" config etc/c.yaml:3',
    ],
  ]);
});

import fs from 'node:fs';
import { expect, test } from 'vitest';
import { programWith } from '../../../packages/cli/test/built.js';
import { project } from '../../../packages/cli/test/program.js';
import { node } from '../../support/site.js';

const HELLO = programWith("run: () => 'Hello'");
const SKIPS = programWith("use: [standard(), { name: 'audit', after: 'auth' }], run: () => 'Hello'").replace(
  'use: [standard()], ',
  '',
);

function build(files, ...flags) {
  const folder = project(files);
  return { ...folder, ...folder.conrack(['build', 'bin.js', '--out', 'out', ...flags]) };
}

test.each([
  ['no program', {}, 2, "'bin.js' does not exist"],
  ['a syntax error', { 'bin.js': '\nconst = import.meta.url;' }, 1, 'bin.js:2:7: Expected identifier'],
  ['a missing package', { 'bin.js': "import 'absent';" }, 1, /bin\.js:1:8: Could not resolve "absent".*--external/],
  ['a file that runs no app', { 'bin.js': 'export default 1;' }, 2, "without calling an app's main()"],
  ['a program that throws', { 'bin.js': "throw new Error('broken');" }, 1, /Error: broken\n +at .*bin\.js:1:7/],
  ['a mistake in the root', { 'bin.js': programWith('comands: {}') }, 70, "did you mean 'commands'"],
  [
    'a mistake in a lazy command',
    {
      'bin.js': programWith("commands: { a: { load: () => import('./a.js') } }"),
      'a.js': 'export default { rnu: 1 };',
    },
    70,
    /tool fails the check:\n.*rnu/,
  ],
  ['a skipped middleware', { 'bin.js': SKIPS }, 70, "middleware 'audit' is skipped"],
  [
    'a mistake in the stack config',
    {
      'package.json': '{ "name": "tool", "type": "module", "conrack": { "stack": ["sign"] } }',
      'bin.js': "import { loadStack } from '@conrack/compose'; await loadStack({ from: import.meta.url });",
    },
    70,
    "entry 1 ('sign'): no such dependency",
  ],
])('%s is reported, and nothing is written', (_, files, status, message) => {
  const result = build(files);
  expect(result).toMatchObject({ status, stdout: '' });
  expect(result.stderr).toMatch(message);
  expect(fs.existsSync(result.path('out'))).toBe(false);
});

test('--allow-skipped accepts a skip, and --json gives the sizes of the files', () => {
  const { stdout, path } = build({ 'bin.js': SKIPS }, '--allow-skipped', 'audit', '--json');
  const bytes = fs.statSync(path('out/bin.cjs')).size + fs.statSync(path('out/program.cjs')).size;
  const lazy = { files: fs.readdirSync(path('out/program/lazy')).length };
  expect(JSON.parse(stdout)).toMatchObject({ name: 'tool', ok: true, start: { bytes }, lazy });
});

test.each(['bin.cjs', 'program.cjs', 'program/notes.txt'])("never replaces someone's %s", (name) => {
  const { status, stderr, read } = build({ 'bin.js': HELLO, [`out/${name}`]: 'mine' });
  expect([status, stderr, read(`out/${name}`)]).toEqual([2, expect.stringContaining('that no build made'), 'mine']);
});

test('a new build replaces the last, a failed one does not, and other files stay', () => {
  const withLazy = programWith("commands: { old: { load: () => import('./old.js') } }");
  const { stdout, write, read, path, conrack } = build({
    'bin.js': withLazy,
    'old.js': 'export default () => "Old";',
    'out/keep': 'mine',
  });
  expect(stdout).toMatch(/^Built tool as out\/bin\.cjs\n +\d+ kB {2}loaded by every run\n/);
  const again = (source) => {
    write('bin.js', source);
    return conrack(['build', 'bin.js', '--out', 'out']).status;
  };
  expect([again(SKIPS), node(path('out/bin.cjs'), ['old']).stdout]).toEqual([70, 'Old\n']);
  expect([again(HELLO), node(path('out/bin.cjs')).stdout]).toEqual([0, 'Hello\n']);
  expect(fs.readdirSync(path('out/program/lazy')).filter((name) => name.startsWith('old'))).toEqual([]);
  expect([fs.readdirSync(path('out')), read('out/keep')]).toEqual([
    ['bin.cjs', 'keep', 'program', 'program.cjs'],
    'mine',
  ]);
});

test('warns of an --external that has no effect, and of a hidden file that it does not copy', () => {
  const files = { 'bin.js': programWith("run: () => String(new URL('./.env', import.meta.url))"), '.env': 'KEY=1' };
  const { status, stderr, path } = build(files, '--external', 'shrap');
  expect(stderr).toMatch(/\.env is not copied.*\n.*nothing imports the --external package 'shrap'/);
  expect([status, fs.existsSync(path('out/program/assets'))]).toEqual([0, false]);
});

import { createApp } from '@conrack/core';
import { argfile } from '@conrack/mw-argfile';
import { commands } from '@conrack/mw-commands';
import { help } from '@conrack/mw-help';
import { options } from '@conrack/mw-options';
import { external } from '@conrack/mw-spawn';
import { version } from '@conrack/mw-version';
import { fakeTerminal, lint } from '@conrack/testing';
import { describe, expect, test } from 'vitest';
import { keys } from '../../../test/support/pty.js';
import { executable, folder, PATH, program, shell, typed } from './programs.js';

for (const word of ['show', 'status', 'st', 'stat', 'remote-show'])
  executable(`bin/tool-${word}`, 'printf "<%s>" "$@"');
executable('bin/tool-copy', 'echo "$A $PWD"; cat; echo aside >&2; exit 7');
executable(
  'bin/tool-ask',
  'trap "echo heard" INT; test -t 0 -a -t 1 && echo asking; until read a; do :; done; echo "got $a"',
);
executable('bin/tool-nested/program', 'echo escaped');
executable('outside', 'echo escaped');
executable('later/tool-text', 'echo later');
folder.write('bin/tool-text', 'not a program');

const appOf = (settings = {}, more = {}) =>
  createApp({
    name: 'tool',
    version: '1.0.0',
    use: [lint({ first: true }), argfile(), options(), commands(settings), help(), version(), external()],
    commands: {
      status: { aliases: ['st'], run: () => 'built in' },
      remote: { commands: { add: () => 'added' } },
      open: { options: { file: { positional: true } }, run: ({ options }) => `opened ${options.file}` },
    },
    ...more,
  });
const surroundings = { cwd: folder.dir, env: { PATH } };
const run = (args, init = {}) => appOf().invoke(args, { ...surroundings, ...init });

test('the remaining words are passed on unparsed', async () => {
  const words = ['--help', '--version', '-x', '@scope/name', '--', '', 'status', '$(a); *'];
  expect((await run(['show', ...words])).stdout).toBe(words.map((word) => `<${word}>`).join(''));
});

test.each([{}, fakeTerminal()])("under invoke the program has the request's surroundings", async (fake) => {
  expect(await run(['copy'], { ...fake, env: { PATH, A: 'a' }, stdin: 'in' })).toMatchObject({
    stdout: `a ${folder.dir}\nin`,
    stderr: 'aside\n',
    exitCode: 7,
  });
});

test.each(['status', 'st', 'stat'])('the built-in command wins for %j', async (word) => {
  expect((await appOf({ abbreviations: true }).invoke([word], surroundings)).stdout).toBe('built in\n');
});

test('a default command keeps a word that it takes as an operand, and no other', async () => {
  expect((await appOf({ default: 'open' }).invoke(['show'], surroundings)).stdout).toBe('opened show\n');
  expect((await appOf({ default: 'status' }).invoke(['show', 'a'], surroundings)).stdout).toBe('<a>');
});

test('an app may have only external commands', async () => {
  expect((await appOf({}, { commands: {} }).invoke(['show', 'a'], surroundings)).stdout).toBe('<a>');
});

test.each([
  [['missing']],
  [['']],
  [['remote', 'show']],
  [['nested']],
  [['nested/program']],
  [['nested/../../outside']],
  [['text']],
  [['a\0b']],
  [['x'.repeat(999)]],
])('%j is an unknown command', async (args) => {
  expect(await run(args)).toMatchObject({ stdout: '', exitCode: 2, error: { code: 'unknown-command' } });
});

test('a file that is no program does not hide one later on PATH', async () => {
  expect((await run(['text'], { env: { PATH: `${PATH}:${folder.path('later')}` } })).stdout).toBe('later\n');
});

test.each(['.', '', ':', '../bin'])('the relative PATH %j does not count', async (relative) => {
  const { error } = await run(['show'], { cwd: folder.path('bin'), env: { PATH: relative } });
  expect(error.code).toBe('unknown-command');
});

test.each([[['--token=secret']], [['--help']], [['--save-args', 'show']], [['--']]])(
  '%j before the word is refused',
  async (flags) => {
    const { stdout, stderr, exitCode } = await run([...flags, 'show']);
    expect([stdout, exitCode]).toEqual(['', 2]);
    expect(stderr).toContain("'show' is a program of its own, which gets only the words after it; type it first");
    expect(stderr).not.toContain('secret');
  },
);

test('a direct request never reaches it', async () => {
  const response = await appOf().handle({ ...surroundings, command: 'show', host: { notify() {} } });
  expect(await response.read()).toMatchObject({ stdout: '', error: { code: 'unknown-command' } });
});

describe('on the process', () => {
  const file = program(`{
    inner: async ({ dispatch }) => 'read ' + (await (await dispatch({ args: ['show', 'a'] })).read()).stdout,
  }`);

  test('the program gets its streams, and leaves the input that it does not read', () => {
    const result = shell(file, 'echo in | { tool show --json; A=a tool copy; }');
    expect(result).toMatchObject({ stdout: `<--json>a ${folder.dir}\nin\n`, stderr: 'aside\n', status: 7 });
  });

  test('it does not eat the rest of a REPL script', () => {
    expect(shell(file, 'tool repl', { input: 'copy\nshow last\n' }).stdout).toBe(` ${folder.dir}\n<last>`);
  });

  test('code that dispatches it gets its output, on a terminal too', async () => {
    expect(await typed(file, 'tool inner').waitFor('[exit')).toBe('read <a>\n[exit 0]');
  });

  test.each([
    ['a shell', 'tool ask', ''],
    ['the REPL', 'tool repl', `ask${keys.enter}`],
  ])('from %s it gets the terminal and Ctrl-C', async (_, line, first) => {
    const terminal = typed(file, line);
    if (first) await terminal.waitFor('tool>');
    terminal.type(first);
    await terminal.waitFor('asking');
    terminal.type(keys.ctrlC);
    await terminal.waitFor('heard');
    terminal.type(`hi${keys.enter}`);
    await terminal.waitFor(/got hi\n(tool>|\[exit)/);
    if (first) terminal.type(keys.ctrlD);
    expect(await terminal.waitFor('[exit')).toContain('[exit 0]');
  });
});

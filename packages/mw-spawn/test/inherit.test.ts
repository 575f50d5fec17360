import { createApp } from '@conrack/core';
import { spawn } from '@conrack/mw-spawn';
import { expect, test } from 'vitest';
import { keys } from '../../../test/support/pty.js';
import { folder, program, shell, typed } from './programs.js';

const file = program(`{
  sort: (request) => spawn(request, 'sort', [], { inherit: true }),
  say: (request) => spawn(request, 'echo', ['said'], { inherit: true }),
}`);
const sorting = (settings) => createApp({ name: 'tool', run: (request) => spawn(request, 'sort', [], settings) });

test('the program reads the keyboard while stdout is a file', async () => {
  const terminal = typed(file, 'tool sort > sorted.txt');
  terminal.type(`b${keys.enter}a${keys.enter}${keys.ctrlD}`);
  await terminal.waitFor('[exit 0]');
  expect(folder.read('sorted.txt')).toBe('a\nb\n');
});

test('input that it does not read is left for the next program', () => {
  expect(shell(file, 'printf "b\\na\\n" | { tool say; tool sort; }').stdout).toBe('said\na\nb\n');
});

test('under --json, stdout is still only JSON', () => {
  expect(JSON.parse(shell(file, 'tool say --json').stdout)).toEqual(['said']);
});

test("under invoke it has the request's input and output", async () => {
  expect((await sorting({ inherit: true }).invoke([], { stdin: 'b\na\n' })).stdout).toBe('a\nb\n');
});

test.each([{ stdin: 'a' }, { interactive: true }])('it cannot go with %j', async (other) => {
  expect((await sorting({ inherit: true, ...other }).invoke([])).exitCode).toBe(70);
});

import { createApp } from '@conrack/core';
import { commands } from '@conrack/mw-commands';
import { options } from '@conrack/mw-options';
import { expect, test } from 'vitest';
import { holdsSecret } from '../src/history/secrets.js';
import { repl } from '../src/index.js';
import { parseLine } from '../src/line/parse-line.js';

const run = ({ options }) => JSON.stringify(options);
const app = createApp({
  name: 'tool',
  use: [options(), commands(), repl()],
  options: { dir: { short: 'C', long: false }, pin: { short: 'p', secret: true } },
  commands: {
    status: run,
    commit: { options: { reuse: { short: 'C' } }, run },
    alike: { options: { dir: {} }, run },
    unlike: { options: { dir: { type: 'boolean' } }, run },
    serve: { options: { port: { short: 'p' } }, run },
    stash: { default: 'push', commands: { push: run } },
  },
});

test.each([
  ['-C repo repl', 'status', { dir: 'repo' }],
  ['repl -C repo', 'status', { dir: 'repo' }],
  ['-C repo repl', 'commit -C HEAD', { dir: 'repo', reuse: 'HEAD' }],
  ['-C repo repl', '-C other status', { dir: 'other' }],
  ['-C repo repl', 'stash', { dir: 'repo' }],
  ['-C repo repl', 'alike', { dir: 'repo' }],
  ['-C repo repl', 'unlike', { dir: false }],
])('after %j, the line %j gets %j', async (start, line, expected) => {
  const { stdout, stderr } = await app.invoke(start.split(' '), { stdin: `${line}\n` });
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toEqual(expected);
});

test.each([
  ['-p 1234 serve', 'yes'],
  ['serve -p 80', 'no'],
])('whether %j holds a secret depends on where the flag stands', async (line, expected) => {
  const request = { app: app.root, services: app.root.services, env: {}, cwd: '/' };
  expect(holdsSecret(await parseLine(line, request))).toBe(expected);
});

import vm from 'node:vm';
import { createApp } from '@conrack/core';
import { commands } from '@conrack/mw-commands';
import { help } from '@conrack/mw-help';
import { options } from '@conrack/mw-options';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { site } from './support/site.js';
import { APP } from './support/small-app.js';

test('invoke runs where there is no process, Buffer or Node module', async () => {
  const contents = `${APP} globalThis.run = (...args) => app.invoke(args, { stdin: 'é\\n' });`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: site().dir },
    bundle: true,
    write: false,
    platform: 'browser',
    tsconfigRaw: {},
  });
  const world = { TextEncoder, TextDecoder, AbortController, setTimeout, clearTimeout };
  vm.runInNewContext(outputFiles[0].text, world);
  const results = await Promise.all([
    world.run('again'),
    world.run('--help'),
    world.run('say', '--n', 'x'),
    world.run('fail'),
  ]);
  expect(results.map(({ exitCode, stdout, stderr }) => `${exitCode} ${(stdout + stderr).split('\n')[0]}`)).toEqual([
    '0 É',
    '0 Usage: tool [options] <command>',
    "2 tool: invalid value 'x' for --n: expected a whole number",
    '1 tool: boom',
  ]);
});

test('10,000 commands are routed, suggested and listed', async () => {
  const tree = Object.fromEntries(
    Array.from({ length: 10_000 }, (_, at) => [`task-${at}`, { aliases: [`t${at}`], run: () => String(at) }]),
  );
  const app = createApp({ name: 'tool', use: [options(), commands(), help()], commands: tree });
  expect((await app.invoke(['t9999'])).stdout).toBe('9999\n');
  expect((await app.invoke(['taks-5000'])).stderr).toContain("did you mean 'task-5000'");
  expect((await app.invoke(['x'.repeat(1e6)])).stderr.length).toBeLessThan(400);
  expect((await app.invoke(['--help'])).stdout.match(/task-/g)).toHaveLength(10_000);
});

test('a line of 100 MB passes stdin.lines() and mapLines whole', async () => {
  const piece = new Uint8Array(50_000).fill(120);
  const stdin = () => Array(2000).fill(piece);
  const length = async (_, next) => (await next()).mapLines((line) => String(line.length));
  for (const run of [(request) => request.stdin, (request) => request.stdin.lines()]) {
    expect((await createApp({ name: 'tool', use: [length], run }).invoke([], { stdin: stdin() })).stdout.trim()).toBe(
      '100000000',
    );
  }
});

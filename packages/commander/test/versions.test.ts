import fs from 'node:fs';
import { createRequire } from 'node:module';
import { fromCommander } from '@conrack/commander';
import { describe, expect, test } from 'vitest';
import { scratch } from '../../../test/support/site.js';
import { appOf, call, direct, offered, served, VERSIONS } from './mounted.js';

const require = createRequire(import.meta.url);
const OLD = ['7', '8', '9', '10'].map((major) => [major, require(`commander-${major}`)]);

const folder = scratch({
  'dark.json': '{ "paint": { "shade": "dark", "coats": 2 } }',
  'wrong.json': '{ "paint": { "coats": "x" } }',
  'notes.txt': '',
  'tool-echo': '#!/bin/sh\necho "$@"; exit 3',
});
fs.chmodSync(folder.path('tool-echo'), 0o755);

test('commander 6 is refused by its version', () => {
  const { Command } = require('commander-6');
  expect(() => fromCommander(() => new Command('tool'))).toThrow('is on commander 6.2.1; use commander 7 or later');
});

describe.each([...OLD, ...VERSIONS])('commander %s', (major, { Command, Option, InvalidOptionArgumentError }) => {
  function count(text) {
    if (!/^\d+$/.test(text)) throw new InvalidOptionArgumentError('Not a number.');
    return Number(text);
  }
  function makeProgram() {
    const program = new Command('tool').version('1.0.0');
    program
      .command('paint <room> [more...]')
      .addOption(new Option('--shade <shade>').choices(['light', 'dark']))
      .option('--coats <n>', 'how many', count)
      .option('--no-primer')
      .action((room, more, options) => console.log(JSON.stringify({ room, more, ...options })));
    program
      .command('raw')
      .option('--dry-run')
      .action(() => console.log(program.rawArgs.slice(2).join(' ')));
    program.command('idle');
    program.command('echo [words...]', 'a program', { executableFile: folder.path('tool-echo') });
    return program;
  }
  const app = appOf(fromCommander(makeProgram));
  const painted = async (...args) => JSON.parse((await app.invoke(args, { cwd: folder.dir })).stdout);

  test('runs a line, and takes from config what the line leaves open', async () => {
    await app.check();
    expect(await painted('paint', 'hall', 'a', 'b')).toEqual({ room: 'hall', more: ['a', 'b'], primer: true });
    expect(await painted('--config', 'dark.json', 'paint', 'hall', '--coats', '3')).toMatchObject({
      shade: 'dark',
      coats: 3,
    });
    expect(await app.invoke(['--version'])).toMatchObject({ stdout: '1.0.0\n', exitCode: 0 });
  });

  test('names the file of a value that its parser refuses, and only for that command', async () => {
    const run = (...args) => app.invoke(['--config', 'wrong.json', ...args], { cwd: folder.dir });
    expect(await run('paint', 'hall')).toMatchObject({
      exitCode: 2,
      stderr: expect.stringMatching(/wrong\.json.*Not a number/),
    });
    expect((await run('raw')).exitCode).toBe(0);
  });

  test('serves calls, with their words in rawArgs', async () => {
    const calls = [call('paint', { room: '-x', primer: false, coats: '2' }), call('raw', { dryRun: true })];
    const [paint, raw] = (await served(app, calls)).map(({ content }) => content[0].text);
    expect(JSON.parse(paint)).toEqual({ room: '-x', more: [], primer: false, coats: 2 });
    expect(raw).toBe('raw --dry-run\n');
  });

  test('an executable is part of the request', async () => {
    expect(await app.invoke(['echo', 'hi'])).toMatchObject({ stdout: 'hi\n', exitCode: 3 });
  });

  test('a line that runs no action says so, unless the work is elsewhere', async () => {
    expect(await app.invoke(['idle'])).toMatchObject({
      exitCode: 70,
      stderr: expect.stringContaining("'tool idle' has no action"),
    });
    const listening = () => makeProgram().on('command:idle', () => console.log('heard'));
    expect(await appOf(fromCommander(listening)).invoke(['idle'])).toMatchObject({ stdout: 'heard\n', exitCode: 0 });
    class Wrapped extends Command {
      parseAsync = (argv) => super.parseAsync(argv).then(() => console.log('after'));
    }
    expect(await appOf(fromCommander(() => new Wrapped())).invoke()).toMatchObject({ stdout: 'after\n', exitCode: 0 });
  });

  describe('a program that reads what it does not declare', () => {
    const makeLoose = () =>
      new Command('tool')
        .allowUnknownOption()
        .allowExcessArguments()
        .action((_, { args }) => console.log(args.join(' ')));
    const loose = appOf(fromCommander(makeLoose, { '': { undeclared: ['--config <file>', '[files...]'] } }));

    test('gets the flag that the app hands back', async () => {
      expect((await loose.invoke(['--config', 'own.js', 'a'])).stdout).toBe('--config own.js a\n');
      expect((await direct(loose, [], { config: 'own.js', files: ['a'] })).stdout).toMatch(/^a --config.own\.js\n$/);
    });

    test('is offered files', async () => {
      expect(await offered(appOf(fromCommander(makeLoose)), folder.path('no'))).toEqual([folder.path('notes.txt')]);
    });
  });

  test.runIf(major >= 9).each([undefined, 'my.code'])(
    'after exitOverride(), error() with %s prints once',
    async (code) => {
      const make = () =>
        new Command('tool').exitOverride().action((_, tool) => tool.error('no', { code, exitCode: 4 }));
      expect(await appOf(fromCommander(make)).invoke()).toMatchObject({ stderr: 'no\n', exitCode: 4 });
    },
  );
});

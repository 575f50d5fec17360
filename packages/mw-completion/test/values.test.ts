import fs from 'node:fs';
import { createApp } from '@conrack/core';
import { completion } from '@conrack/mw-completion';
import { options } from '@conrack/mw-options';
import { describe, expect, test, vi } from 'vitest';
import { scratch } from '../../../test/support/site.js';
import { completer, folder, optionsOf, run } from './completer.js';

describe('values', () => {
  const choices = ['red', 'green'];
  const offered = optionsOf({
    color: { choices, short: 'c' },
    quiet: { type: 'boolean', short: 'q' },
    level: { type: 'integer', choices: [-1, 10] },
    day: { type: 'date', choices: [new Date('2024-02-29')] },
    tags: { multiple: true, separator: ',', choices },
    many: { multiple: true, greedy: true, choices },
    maybe: { implied: 'red', choices },
    set: { dictionary: true, choices },
    token: { secret: true, choices, complete: () => choices },
    file: { complete: 'file' },
    dir: { complete: 'directory' },
  });

  test.each([
    ['--color ', choices],
    ['--color=r', ['--color=red']],
    ['-qcg', ['-qcgreen']],
    ['-qc g', ['green']],
    ['--level -', ['-1']],
    ['--day ', ['2024-02-29']],
    ['--tags red,', ['red,green']],
    ['--tags green --tags ', ['red']],
    ['--many red ', ['green']],
    ['--many red --q', ['--quiet']],
    ['--maybe r', []],
    ['--maybe=r', ['--maybe=red']],
    ['--set r', []],
    ['--set a=r', ['a=red']],
    ['--token ', []],
    ['--token=r', []],
    ['--file ', ['./-rf', '@at', 'a.txt', 'all/', 'link/', 'lost']],
    ['--file=-', ['--file=-rf']],
    ['--file .', ['.secret']],
    ['--file ..', ['../']],
    ['--file link/', ['link/b.txt']],
    ['--file a.txt/', []],
    ['--file missing/', []],
    ['--file \0/', []],
    ['--dir ', ['all/', 'link/']],
  ])('%j', async (line, expected) => expect(await offered(line)).toEqual(expected));

  test('a folder is partial, and the home folder is written out', async () => {
    const definition = { run, options: { file: { complete: 'file' } } };
    expect(await completer(definition, { env: { HOME: folder.dir } }).candidates('--file ~/a')).toEqual([
      { value: folder.path('a.txt') },
      { value: folder.path('all/'), partial: true },
    ]);
  });

  test('a folder named ~ is not taken for the home folder', async () => {
    const { root } = createApp({
      name: 'tool',
      use: [options(), completion()],
      options: { file: { complete: 'file' } },
    });
    const request = { app: root, cwd: scratch({ '~/own': '' }).dir, env: { HOME: folder.dir } };
    const first = async (word) => (await root.services.complete(['--file', word], request)).candidates[0].value;
    expect([await first(''), await first('~/')]).toEqual(['./~/', '~/own']);
  });

  test.runIf(process.platform === 'linux')('a name that is not UTF-8 is left out', async () => {
    const odd = scratch({ 'real\ufffd': '' });
    fs.writeFileSync(Buffer.concat([Buffer.from(`${odd.dir}/`), Buffer.from([0xe9])]), '');
    expect(await offered(`--file ${odd.dir}/`)).toEqual([odd.path('real\ufffd')]);
  });

  test('operands go by position', async () => {
    const at = (...values) => ({ positional: true, required: true, choices: values });
    const offered = optionsOf({ mode: at('m'), from: { ...at('a', 'b'), multiple: true }, to: at('z'), flag: {} });
    expect(await offered('')).toEqual(['m']);
    expect(await offered('m --flag x ')).toEqual(['a', 'b']);
    expect(await offered('m a ')).toEqual(['b', 'z']);
  });

  test('after a rest operand there are no flags', async () => {
    const offered = optionsOf({ rest: { positional: true, multiple: true, rest: true, complete: 'file' }, raw: {} });
    expect(await offered('--r')).toEqual(['--raw']);
    expect(await offered('x -r')).toEqual(['-rf']);
  });
});

describe('a complete function', () => {
  test('gets the converted values so far, whatever else is wrong with the line', async () => {
    const complete = vi.fn(async () => ['main', { value: 'many/', description: 'More' }, 'other', 'main', '', 'ma\0']);
    const specs = {
      depth: { type: 'integer' },
      bad: { type: 'integer' },
      needed: { required: true },
      host: { env: 'HOST' },
      branch: { complete },
    };
    const offered = completer({ run, options: specs }, { env: { HOST: 'h' } });
    expect(await offered.candidates('--depth 3 --bad x --branch ma')).toEqual([
      { value: 'main' },
      { value: 'many/', description: 'More', partial: true },
    ]);
    const [context] = complete.mock.lastCall;
    expect(context).toMatchObject({ word: 'ma', cwd: folder.dir, env: { HOST: 'h' } });
    expect(context.options).toEqual({ depth: 3, host: 'h' });
    expect(context.signal.aborted).toBe(true);
  });

  test("of a middleware sees that middleware's own values", async () => {
    const specs = { url: { default: 'outer' }, table: { complete: ({ options }) => [options.url] } };
    const go = { run, options: { url: { default: 'inner' } } };
    const offered = completer({ use: [{ name: 'db', options: specs }], commands: { go } });
    expect(await offered('go --table ')).toEqual(['outer']);
  });

  test('is aborted when it never answers', async () => {
    let given;
    const complete = ({ signal }) => {
      given = signal;
      return new Promise(() => {});
    };
    const offered = optionsOf({ slow: { complete } }, { settings: { timeout: 200 } });
    await expect(offered('--slow ')).rejects.toThrow("completing 'slow' took over 200 ms");
    expect(given.aborted).toBe(true);
  });

  test.each([undefined, 'text', [1], [{ name: 'x' }]])('that gives %j is a mistake', async (result) => {
    const offered = optionsOf({ odd: { complete: () => result } });
    await expect(offered('--odd ')).rejects.toMatchObject({ name: 'ContractError', message: /option 'odd'/ });
  });
});

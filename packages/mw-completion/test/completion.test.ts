import { createApp } from '@conrack/core';
import { argfile } from '@conrack/mw-argfile';
import { commands } from '@conrack/mw-commands';
import { completion } from '@conrack/mw-completion';
import { config } from '@conrack/mw-config';
import { decorate } from '@conrack/mw-decorate';
import { options } from '@conrack/mw-options';
import { prompt } from '@conrack/mw-prompt';
import { checkMiddleware } from '@conrack/testing';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { seeded } from '../../../test/support/fuzz.js';
import { scratch } from '../../../test/support/site.js';

const SHELLS = ['bash', 'zsh', 'fish', 'powershell', 'nushell'];
const run = () => 'ran';
const paint = {
  run,
  description: 'Paint\tit \x1b[31mred',
  options: { color: { choices: ["it's", 'a b', 'a$c'] }, path: { complete: 'file' } },
};
const make = (...use) => createApp({ name: 'tool', use, commands: { paint } });
const app = make(options(), commands(), completion());

const call = (target, shell, line, { word = undefined, cwd = undefined } = {}) =>
  target.invoke(['--conrack-complete', shell], {
    env: { CONRACK_COMPLETE_LINE: line, CONRACK_COMPLETE_WORD: word },
    cwd,
  });

describe('the command', () => {
  test.each(SHELLS)('prints a script for %s, past required options and decoration', async (shell) => {
    const provide = vi.fn();
    const database = { name: 'database', options: { url: { required: true } }, provide };
    const full = make(database, decorate({ header: 'HEAD' }), completion(), options(), commands());
    const { stdout, exitCode } = await full.invoke(['completion', shell]);
    expect([exitCode, stdout]).toEqual([0, (await app.invoke(['completion', shell])).stdout]);
    expect(stdout).toMatch(new RegExp(`--conrack-complete\\W+${shell}`));
    expect(provide).not.toHaveBeenCalled();
  });

  test.each([
    ['a parser', [commands()]],
    ['a router', [options()]],
    ['either', []],
  ])('works without %s', async (_, use) => {
    const small = createApp({ name: 'tool', use: [...use, completion()], run });
    expect((await small.invoke(['completion', 'fish'])).stdout).toContain('complete -f -c');
    expect(await small.invoke(['completion', 'csh'])).toMatchObject({
      exitCode: 2,
      stderr: "tool: unknown shell 'csh'; use bash, zsh, fish, powershell, nushell\n",
    });
    expect((await small.invoke([])).stdout).toBe('ran\n');
  });

  test('can be renamed and reworded', async () => {
    const { root } = make(options(), commands(), completion({ command: 'tab', messages: { command: 'Skript' } }));
    expect(Object.keys(root.commands)).toEqual(['paint', 'tab']);
    expect(root.commands.tab.description).toBe('Skript');
  });

  test("keeps the app's name a string in PowerShell", async () => {
    const odd = createApp({ name: "a'$(b)\u2019", use: [completion()] });
    expect((await odd.invoke(['completion', 'powershell'])).stdout).toContain("-CommandName 'a''$(b)\u2019\u2019' ");
  });
});

test('mistakes in its set-up are named', () => {
  expect(() => make(completion({ comand: 'x' }))).toThrow("unknown setting 'comand'");
  expect(() => make(completion({ timeout: 0 }))).toThrow('set timeout');
});

test('keeps the middleware contract', async () => {
  await expect(checkMiddleware(completion(), { use: [options()] })).resolves.not.toThrow();
});

// Installed scripts rely on these exact bytes.
describe('the answer', () => {
  test.each([
    ['bash', 'tool pa', 'pa', 'word\tpaint\tPaint\\tit \\x1b[31mred\tpaint\0'],
    ['bash', 'tool paint --color=i', 'i', "word\tit's\t\tit\\'s\0"],
    ['bash', 'tool paint --color a', 'a', 'word\ta b\t\ta\\ b\0word\ta$c\t\ta\\$c\0part\t\t\ta\0'],
    ['zsh', 'tool paint "--color=i', '--color=i', "word\tit's\t\t--color=it's\0"],
    ['fish', 'not tool paint --color=i', undefined, "word\tit's\t\t--color=it's\0"],
    ['powershell', "tool paint --color 'it''", undefined, "word\tit's\t\t'it''s'\0"],
    ['powershell', 'tool paint --p', undefined, 'word\t--path\t\t--path\0'],
    ['nushell', 'tool paint --color=i', '--color=i', `word\tit's\t\t--color="it's"\0`],
    ['nushell', 'tool paint --color a', 'a', "word\ta b\t\t'a b'\0word\ta$c\t\t'a$c'\0"],
    ['bash', 'tool nothing ', '', ''],
  ])('to %s for %j', async (shell, line, word, records) => {
    expect(await call(app, shell, line, { word })).toMatchObject({ stdout: `\0${records}`, stderr: '', exitCode: 0 });
  });

  test('never lets a typed $ join a file name into a substitution', async () => {
    const { dir: cwd } = scratch({ '$(ran)': '' });
    const { stdout } = await call(app, 'bash', 'tool paint --path "$', { word: '$', cwd });
    expect(stdout).toBe('\0word\t$(ran)\t\t\\$(ran)"\0');
  });

  test('keeps the earlier words, should the shell mean to replace them too', async () => {
    const { stdout } = await call(app, 'bash', 'tool paint >x --COL', { word: 'x --COL' });
    expect(stdout).toBe('\0word\t--color\t\tx --color\0');
  });

  test('offers files after a redirection', async () => {
    const { dir: cwd } = scratch({ 'out/a': '' });
    expect((await call(app, 'bash', 'tool paint >o', { word: 'o', cwd })).stdout).toBe('\0part\tout/\t\tout/\0');
  });

  test('comes before all other middleware, in any order', async () => {
    const { dir: cwd } = scratch({ 'broken.json': '{' });
    const provide = vi.fn();
    const needed = { url: { required: true } };
    const stack = [
      [completion(), { name: 'outer', first: true, provide }],
      { name: 'early', before: 'commands', provide },
      { name: 'middle', before: 'options', provide },
      { name: 'inner', options: needed, provide },
      ...[argfile(), config(), prompt(), options(), commands(), decorate({ header: 'HEAD' })],
    ];
    const orders = fc.shuffledSubarray(stack, { minLength: stack.length });
    const line = 'tool @missing --config broken.json paint --col';
    await fc.assert(
      fc.asyncProperty(orders, async (use) => {
        const result = await call(make(...use), 'fish', line, { cwd });
        expect(result).toMatchObject({ stdout: '\0word\t--color\t\t--color\0', stderr: '' });
      }),
      { seed: 6, numRuns: 50 },
    );
    expect(provide).not.toHaveBeenCalled();
  });

  test('is refused by an app that has dropped completion', async () => {
    const greedy = { words: { positional: true, multiple: true } };
    const bare = createApp({ name: 'tool', use: [options()], options: greedy, run });
    expect(await call(bare, 'bash', 'tool ')).toMatchObject({ exitCode: 2, stdout: '' });
  });

  test('is well formed for any line', async () => {
    const pieces = [
      ...' \'"\\`$(){}<>&~=:,-\n\té🙂',
      "$'",
      '--color',
      '--path',
      'paint ',
      '__proto__',
      'a',
      '$constructor/',
    ];
    const lines = fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((parts) => `tool ${parts.join('')}`);
    const { dir: cwd } = scratch({ 'a\tb': '', "a'": '', 'é/x': '' });
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...SHELLS), lines, fc.nat(4), async (shell, line, length) => {
        const { stdout, stderr } = await call(app, shell, line, { word: line.slice(line.length - length), cwd });
        expect(stderr).toBe('');
        expect(stdout).toMatch(/^\0(?:(?:word|part)(?:\t[^\t\0]*){2}\t[^\0]*\0)*$/);
      }),
      seeded(1000, 6),
    );
  });
});

import { commands } from '@conrack/mw-commands';
import { options } from '@conrack/mw-options';
import { checkFormatter, checkParser, checkRouter } from '@conrack/testing';
import { describe, expect, test } from 'vitest';
import { formatter, formatters } from './broken-formatters.js';
import { parsers } from './broken-parsers.js';
import { routers } from './broken-routers.js';
import { smallParser } from './small-parser.js';

const checkData = (part, settings = {}) => checkFormatter(part, { args: ['--data'], ...settings });
const errorOf = (run) =>
  run.then(
    () => expect.unreachable(),
    (error) => error,
  );

describe.each([
  ['checkParser', checkParser, smallParser, parsers],
  ['checkRouter', checkRouter, commands(), routers],
  ['checkFormatter', checkData, formatter(), formatters],
])('%s', (name, check, sound, broken) => {
  test('passes a sound part', () => check(sound));

  test.each(broken)('fails just %s for %s', async (expected, _, part) => {
    const { failures, message } = await errorOf(check(part));
    expect(
      failures.map(({ check }) => check),
      message,
    ).toEqual([expected]);
  });

  test('has a broken part for each check, and names the checks for a misspelt one', async () => {
    const names = [...new Set(broken.map(([check]) => check))].join(', ');
    const { message } = await errorOf(check(sound, { skip: ['nothing'] }));
    expect(message).toBe(`${name}: no check is named 'nothing'; use ${names}`);
  });

  test('skips a check, but not the first', async () => {
    const [[first, , unusable], [last, , part]] = [broken[0], broken.at(-1)];
    await check(part, { skip: [last] });
    await expect(check(unusable, { skip: [first] })).rejects.toMatchObject({ failures: [{ check: first }] });
  });

  test('refuses a misspelt setting and an empty list', async () => {
    await expect(check(sound, { skp: [] })).rejects.toThrow(`${name}: unknown setting 'skp'; did you mean 'skip'?`);
    await expect(check([])).rejects.toThrow(`${name}: the list of middleware is empty`);
  });
});

test('one error lists every failed check, with the line and what to change', async () => {
  const { message } = await errorOf(checkRouter({ name: 'commands' }));
  expect(message).toMatch(/^router 'commands' failed 9 checks:\n/);
  expect(message).toContain('\n  raw: for `check exec inner`, ');
  expect(message).toContain('command: expected "exec", got ""; stop at a raw command');
});

test('a check that never ends fails', async () => {
  const stuck = { name: 'commands', run: () => new Promise(() => {}) };
  await expect(checkRouter(stuck, { timeout: 20 })).rejects.toThrow('did not end within 20 ms');
});

test('a formatter needs args, which may be in the dialect of a parser that comes with it', async () => {
  await expect(checkFormatter(formatter(), undefined)).rejects.toThrow("give the words that turn it on in 'args'");
  await checkFormatter([formatter(), options({ dialect: 'windows' })], { args: ['/data'] });
});

import { setTimeout as sleep } from 'node:timers/promises';
import { createApp } from '@conrack/core';
import { output, records } from '@conrack/mw-output';
import fc from 'fast-check';
import stringWidth from 'string-width';
import { describe, expect, test } from 'vitest';
import { seeded } from '../../../test/support/fuzz.js';
import { JOBS, onTerminal, run, stdoutOf } from './app.js';

const table = (rows, init, columns) => stdoutOf(() => records(rows, { columns }), '', init);

test('aligns text on the left and numbers on the right, by display width', async () => {
  expect(await table(JOBS, {}, ['owner.name', 'id'])).toBe('OWNER.NAME   ID\n日本          1\nAda         -20\n');
});

test('shows every field of any row, lists, objects and empty cells', async () => {
  expect(
    await table([
      { tags: ['a', 'b'], at: null },
      { at: { x: 1 }, ok: false },
    ]),
  ).toBe('TAGS  AT       OK\na, b\n      {"x":1}  false\n');
});

test('escapes control characters', async () => {
  expect(await table([{ 'a\n': '\x1b[31m\t' }])).toBe('A\\n\n\\x1b[31m\\t\n');
});

test('with no records there is a header, if the fields are known', async () => {
  expect([await table([]), await table([], {}, ['id'])]).toEqual(['', 'ID\n']);
});

test.each([
  [{ id: 7, owner: { name: 'Ada' }, none: null }, 'id          7\nowner.name  Ada\nnone\n'],
  [[{ id: 1 }], 'ID\n 1\n'],
  [new Set(['a']), 'VALUE\na\n'],
  ['two\nlines\x07', 'two\nlines\\x07\n'],
  [0, '0\n'],
  [null, ''],
])('the value %j', async (value, text) => expect(await stdoutOf(() => ({ value }))).toBe(text));

describe("a command's own text", () => {
  const both = () => ({ stdout: 'own\n', value: { id: 1, state: 'done' } });

  test('is kept, unless a format or fields are asked for', async () => {
    expect(await stdoutOf(both)).toBe('own\n');
    expect(await stdoutOf(both, '--format table')).toBe('id     1\nstate  done\n');
    expect(await stdoutOf(both, '--fields state')).toBe('state  done\n');
  });

  test('may be nothing at all, if the command says so', async () => {
    const silent = { meta: { output: { ownText: true } }, run: () => ({ value: { id: 1 } }) };
    expect([await stdoutOf(silent), await stdoutOf(silent, '--fields id')]).toEqual(['', 'id  1\n']);
  });

  test('is its table where it has no data, and has no fields', async () => {
    expect(await stdoutOf(() => 'own', '--format table')).toBe('own\n');
    expect(await run(() => 'own', '--fields id')).toMatchObject({
      stdout: 'own\n',
      stderr: "tool: unknown field 'id'; the result has no fields\n",
      exitCode: 2,
    });
  });
});

describe('on a terminal', () => {
  const wide = [
    { id: 123456789, title: 'a long title, longer than the screen', state: 'open', who: '👩‍👩‍👧 日本語の名前です' },
  ];

  test('wide columns share what the narrow ones leave', async () => {
    expect(await table(wide, onTerminal(40))).toBe(
      '       ID  TITLE       STATE  WHO\n123456789  a long ti…  open   👩‍👩‍👧 日本語…\n',
    );
  });

  test('nothing is cut elsewhere', async () => expect(await table(wide, { columns: 40 })).toContain(wide[0].title));

  test('columns that have no room are named on stderr', async () => {
    const { stdout, stderr } = await run(() => records(wide), '', onTerminal(20));
    expect([stdout, stderr]).toEqual([
      '       ID  TITLE\n123456789  a long t…\n',
      'tool: no room for state, who; pick with --fields\n',
    ]);
  });

  test('the header is styled where there is colour', async () => {
    expect(await table([{ a: 'xy' }], { color: true })).toBe('\x1b[2;4mA \x1b[22;24m\nxy\n');
  });

  test('no line is wider than the screen', async () => {
    const text = fc.string({ unit: 'grapheme', maxLength: 40 });
    const rows = fc.array(fc.record({ a: text, b: fc.integer(), c: text, d: text }), { maxLength: 4 });
    const property = fc.asyncProperty(rows, fc.integer({ min: 12, max: 120 }), async (given, columns) => {
      const lines = (await table(given, onTerminal(columns))).split('\n');
      expect(Math.max(...lines.map((line) => stringWidth(line)))).toBeLessThanOrEqual(columns);
    });
    await fc.assert(property, seeded(60));
  });
});

test('does not wait for a slow source, and widens for later rows', async () => {
  let stdout = '';
  async function* rows() {
    yield { a: 'x', b: 'y' };
    while (!stdout) await sleep(5);
    yield { a: 'wider', b: 'z' };
  }
  const app = createApp({ name: 'tool', use: [output()], run: () => records(rows()) });
  await (await app.handle({ host: { notify() {} } })).pipe(({ data }) => {
    stdout += data;
  });
  expect(stdout).toBe('A  B\nx  y\nwider  z\n');
});

test('with no output(), records are a plain table and keep their exit code', async () => {
  function* rows() {
    yield* JOBS;
    return 3;
  }
  expect(await run(() => records(rows(), { columns: ['id'] }), '', { use: [] })).toMatchObject({
    stdout: ' ID\n  1\n-20\n',
    exitCode: 3,
  });
});

test.each([
  [() => records({ id: 1 }), 'for one object, return { value }'],
  [() => records(Promise.resolve([])), 'await the promise'],
  [() => records('text'), 'give it an iterable'],
  [() => records([], { columns: 'id' }), "'columns' must be an array"],
])('records() names a mistake: %#', async (list, message) => {
  expect(await run(list)).toMatchObject({ exitCode: 70, stderr: expect.stringContaining(message) });
});

test('a table in a pager is not cut', async () => {
  const init = { terminal: { stdout: true, paged: true }, color: false, columns: 10 };
  expect(await stdoutOf(() => records([{ note: 'x'.repeat(30), id: 1 }]), '', init)).toContain(`${'x'.repeat(30)}   1`);
});

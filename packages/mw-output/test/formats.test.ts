import { setTimeout as sleep } from 'node:timers/promises';
import { createApp } from '@conrack/core';
import { options } from '@conrack/mw-options';
import { output, records } from '@conrack/mw-output';
import { csvParseRows, tsvParseRows } from 'd3-dsv';
import fc from 'fast-check';
import { dump } from 'js-yaml';
import { describe, expect, test } from 'vitest';
import { parse as parseYaml } from 'yaml';
import { seeded } from '../../../test/support/fuzz.js';
import { JOBS, onTerminal, run, stdoutOf } from './app.js';

const FORMATS = ['table', 'json', 'ndjson', 'yaml', 'csv', 'tsv'];

const shown = (rows, format, init) => stdoutOf(() => records(rows), `--format ${format}`, init);

test.each([
  ['json', '[]\n', '{"id":7,"at":[1]}\n', '["a","b"]\n'],
  ['ndjson', '', '{"id":7,"at":[1]}\n', '"a"\n"b"\n'],
  ['yaml', '[]\n', 'id: 7\nat:\n  - 1\n', '- a\n- b\n'],
  ['csv', '', 'id,at\r\n7,[1]\r\n', 'value\r\na\r\nb\r\n'],
  ['tsv', '', 'id\tat\n7\t[1]\n', 'value\na\nb\n'],
])('%s of no records, of a value and of text', async (format, ...expected) => {
  const replies = [records([]), { stdout: 'own', value: { id: 7, at: [1] } }, ['a', '\x1b[1mb\x1b[22m']];
  expect(await Promise.all(replies.map((reply) => stdoutOf(() => reply, `--format ${format}`)))).toEqual(expected);
});

test('JSON is indented on a terminal', async () => {
  expect(await shown(JOBS, 'json', onTerminal(80))).toBe(`${JSON.stringify(JOBS, undefined, 2)}\n`);
});

test('CSV keeps a formula text, and a number a number', async () => {
  const rows = ['=1+1', '+1', '-2+3', '@a', '\ta', -20, -20n, '', null].map((a) => ({ '=a': a }));
  expect(await shown(rows, 'csv')).toBe(`'=a\r\n'=1+1\r\n'+1\r\n'-2+3\r\n'@a\r\n"'\ta"\r\n-20\r\n-20\r\n""\r\n""\r\n`);
});

test.each([
  ['\n=1+1', `"'\n=1+1"`],
  ['\0=1', `'\0=1`],
  ['  =1', `'  =1`],
  ['＠a', `'＠a`],
  ['x;=1+1;-2; @a', `"x;'=1+1;-2;' @a"`],
  [['x;=1'], `"[""x;'=1""]"`],
  ...['-1e5', '-.5', '-1.', '-2.5E-3'].map((text) => [text, text]),
  [-Infinity, '-Infinity'],
])('the CSV cell of %j is %j', async (a, cell) => expect(await shown([{ a }], 'csv')).toBe(`a\r\n${cell}\r\n`));

test('a TSV of one column has no blank line', async () => {
  const stdout = await shown([{ a: '' }, { a: ' ' }, { a: null }], 'tsv');
  expect(stdout).toBe('a\n""\n" "\n""\n');
  expect(tsvParseRows(stdout)).toEqual([['a'], [''], [' '], ['']]);
});

test.each(FORMATS)('%s prints a cell of megabytes', async (format) => {
  for (const a of [`It’s ${'lorem ipsum '.repeat(200_000)}.`, `e${'\u0301'.repeat(50_000)}`]) {
    expect((await shown([{ a }], format)).includes(a)).toBe(true);
    expect((await shown([{ a }], format, onTerminal(80))).includes(a.slice(0, 40))).toBe(true);
  }
});

test('YAML has a key of any length', async () => {
  const rows = [{ ['k'.repeat(2000)]: { a: [1] }, 'two\nlines\u202e': 1 }];
  expect(parseYaml(await shown(rows, 'yaml'))).toEqual(rows);
});

test.each(FORMATS)('%s sends no control character to a terminal', async (format) => {
  expect(await shown([{ a: '\x1b[2J\x9b\r', b: 'a\u202eb\u2066' }], format, onTerminal(80))).toMatch(/^[ -~\n\t]+$/);
});

test.each(FORMATS)('%s follows the one serialiser', async (format) => {
  const text = await shown([{ size: 2n ** 64n, failed: new Error('full'), ratio: NaN, at: new Date(0) }], format);
  for (const part of ['18446744073709551616', 'full', 'NaN', '1970-01-01T00:00:00.000Z']) expect(text).toContain(part);
  expect(await run(() => records([{ later: Promise.resolve() }]), `--format ${format}`)).toMatchObject({
    stdout: '',
    stderr: expect.stringContaining('record.later cannot be shown'),
    exitCode: 70,
  });
});

describe.each(FORMATS)('%s streams', (format) => {
  test('an error in mid-stream fails, after the records so far', async () => {
    async function* rows() {
      yield { id: 1 };
      throw new Error('lost');
    }
    expect(await run(() => records(rows()), `--format ${format}`)).toMatchObject({
      stdout: await shown([{ id: 1 }], format),
      stderr: expect.stringContaining('lost'),
      exitCode: 1,
    });
  });

  test('a source that stalls after a flood has had all its rows printed', async () => {
    let stdout = '';
    async function* rows() {
      for (let id = 0; id < 3000; id++) yield { id };
      while (!stdout.includes('2999')) await sleep(5);
    }
    const app = createApp({ name: 'tool', use: [options(), output()], run: () => records(rows()) });
    const response = await app.handle({ args: ['--format', format], host: { notify() {} } });
    await response.pipe(({ data }) => {
      stdout += data;
    });
    expect(stdout.match(/\d+/g).map(Number)).toEqual([...Array(3000).keys()]);
  });

  test('a reader that stops closes an endless source', async () => {
    let isClosed = false;
    function* rows() {
      try {
        for (let id = 0; ; id++) yield { id };
      } finally {
        isClosed = true;
      }
    }
    const app = createApp({ name: 'tool', use: [options(), output()], run: () => records(rows()) });
    const response = await app.handle({ args: ['--format', format], host: { notify() {} } });
    await response.pipe(() => Promise.reject(new Error('gone')));
    expect(isClosed).toBe(true);
  });
});

describe('an independent parser reads the records back', () => {
  const awkward = [
    '"',
    ',',
    '\n',
    '\r',
    '\r\n',
    '\t',
    '\\',
    ' ',
    "'",
    '=',
    '-',
    ':',
    '#',
    '...',
    '---',
    'null',
    'no',
    '1e3',
    '\0',
    '\u0085',
    '\u2028',
    '\ufeff',
    '__proto__',
    '<<',
    '.',
  ];
  const text = fc.string({
    unit: fc.oneof(fc.constantFrom(...awkward), fc.string({ unit: 'binary', maxLength: 2 })),
    maxLength: 5,
  });
  const { data } = fc.letrec((tie) => ({
    data: fc.oneof(
      { maxDepth: 2 },
      text,
      fc.constantFrom(null, true, false),
      fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0),
      fc.array(tie('data'), { maxLength: 3 }),
      fc.array(fc.tuple(text, tie('data')), { maxLength: 3 }).map(Object.fromEntries),
    ),
  }));
  const tables = fc.uniqueArray(text, { minLength: 1, maxLength: 4 }).chain((keys) =>
    fc.array(fc.tuple(...keys.map((key) => data.map((value) => [key, value]))).map(Object.fromEntries), {
      minLength: 1,
      maxLength: 4,
    }),
  );

  const holds = (format, check) =>
    fc.assert(
      fc.asyncProperty(tables, async (rows) => {
        check(await shown(rows.values(), format), rows);
      }),
      seeded(200),
    );

  test.each([
    ['json', JSON.parse],
    [
      'ndjson',
      (lines) =>
        lines
          .split('\n')
          .slice(0, -1)
          .map((line) => JSON.parse(line)),
    ],
    ['yaml', parseYaml],
  ])('%s', (format, parse) =>
    holds(format, (stdout, rows) => expect(JSON.stringify(parse(stdout))).toBe(JSON.stringify(rows))),
  );

  test('YAML is laid out as the library lays it out', () => {
    const word = fc.stringMatching(/^[a-zA-Z0-9_ ./-]{0,5}$/);
    const values = fc.dictionary(
      fc.oneof(word, fc.constantFrom('Yes', 'OFF', 'y', 'Null')),
      fc.oneof(
        word,
        text,
        fc.array(word),
        fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0),
      ),
    );
    const isComparable = (row) => !/[\u202a-\u202e\u2066-\u2069]/.test(JSON.stringify(row));
    return fc.assert(
      fc.asyncProperty(values.filter(isComparable), async (row) => {
        expect(await shown([row], 'yaml')).toBe(dump([row], { lineWidth: -1 }).replace(/\n\.\.\.\n$/, '\n'));
      }),
      seeded(300),
    );
  });

  const TSV_ESCAPES = { t: '\t', n: '\n', r: '\r', '\\': '\\' };
  const parseTsv = (lines) =>
    lines
      .split('\n')
      .slice(0, -1)
      .map((line) => line.replace(/^"(\s*)"$/, '$1').split('\t'))
      .map((cells) => cells.map((cell) => cell.replace(/\\(.)/g, (_, letter) => TSV_ESCAPES[letter])));
  // The guard only ever adds apostrophes.
  const unguarded = (cell) => cell.replaceAll("'", '');

  test.each([
    ['csv', csvParseRows, unguarded],
    ['tsv', parseTsv, (cell) => cell],
  ])('%s', (format, parse, asText) =>
    holds(format, (stdout, rows) => {
      const cellOf = (value) => asText(typeof value === 'string' ? value : JSON.stringify(value).replace(/^null$/, ''));
      expect(parse(stdout).map((cells) => cells.map(asText))).toEqual(
        [Object.keys(rows[0]), ...rows.map(Object.values)].map((cells) => cells.map(cellOf)),
      );
    }),
  );
});

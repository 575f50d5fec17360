import * as v from 'valibot';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { outcome, parser } from './line.js';

const BAD = Symbol('refused');
async function convert(spec, text, settings = {}) {
  const { values, codes } = await parser({ x: spec }, settings)([`--x=${text}`]);
  return codes === 'invalid-value' ? BAD : values.x;
}
const table = (spec, good, bad, settings = {}) =>
  test.each([...Object.entries(good), ...bad.map((text) => [text, BAD])])('%j', async (text, expected) => {
    expect(await convert(spec, text, settings)).toEqual(expected);
  });
const at = (iso) => new Date(iso);

describe('number', () =>
  table(
    { type: 'number' },
    {
      '010': 10,
      '-1.5': -1.5,
      '+.5': 0.5,
      '5.': 5,
      '1e3': 1000,
      '1E-7': 1e-7,
      '-0': 0,
      '0.30000000000000004': 0.1 + 0.2,
      '0.10000000000000001': 0.1,
      '0x10': 16,
      '-0o17': -15,
      '0b11': 3,
      '1e23': 1e23,
    },
    [
      '',
      ' 1',
      '.',
      '1e',
      '1,5',
      '1_0',
      '0x',
      '0x1.8',
      '0x20000000000001',
      '12px',
      'NaN',
      'Infinity',
      '1e999',
      '1e-999',
      '9007199254740993',
      '0.12345678901234567890123',
      '１',
    ],
  ));

describe('integer', () =>
  table(
    { type: 'integer' },
    { '010': 10, '-0x1f': -31, '0o17': 15, '0b11': 3, '+7': 7, '9007199254740991': 2 ** 53 - 1 },
    ['', '1.0', '1e3', '0x', '0b2', '--1', '9007199254740992'],
  ));

describe('bigint', () =>
  table({ type: 'bigint' }, { '-12345678901234567890123': -12345678901234567890123n, '0xff': 255n }, [
    '',
    '1n',
    '1.5',
  ]));

describe('date', () =>
  table(
    { type: 'date' },
    {
      '2024-02-29': at('2024-02-29T00:00Z'),
      '0099-01-01': at('0099-01-01T00:00Z'),
      '2024-01-02T03:04:05.678Z': at('2024-01-02T03:04:05.678Z'),
      '2024-01-02 03:04+0530': at('2024-01-01T21:34Z'),
      '2024-01-02t03:00:00.500000-02': at('2024-01-02T05:00:00.5Z'),
      '2024-01-01T00:00:00.0001Z': at('2024-01-01'),
      '2024-12-31T23:59:59.999999999Z': at('2024-12-31T23:59:59.999Z'),
      '2001-12-14 21:59:43.10 -5': at('2001-12-15T02:59:43.1Z'),
      '2001-1-5\t2:59:43. Z': at('2001-01-05T02:59:43Z'),
      '2001-12-14  21:59:43 +5:30': at('2001-12-14T16:29:43Z'),
    },
    [
      '',
      '2023-02-29',
      '2024-13-01',
      '2024-1-2',
      '01/02/2024',
      '2024',
      'today',
      '2024-01-01T24:00Z',
      '2024-01-01T10:61Z',
      '2024-01-01T10:00+25:00',
      '2024-2-30 1:00:00Z',
      '2024-01-01 1:00:00 +5:3',
    ],
  ));

describe('away from UTC', () => {
  afterEach(() => void vi.unstubAllEnvs());
  test('a date alone is still UTC, a time is local, and one that the clocks skip is refused', async () => {
    vi.stubEnv('TZ', 'America/New_York');
    const dates = await Promise.all(
      ['2024-03-10', '2024-03-10T01:30', '2024-03-10T02:30'].map((text) => convert({ type: 'date' }, text)),
    );
    expect(dates).toEqual([at('2024-03-10T00:00Z'), at('2024-03-10T06:30Z'), BAD]);
  });
});

test.each([
  ['de-DE', 'number', '-1.234.567,5', -1234567.5],
  ['de-DE', 'number', '1.5', BAD],
  ['de-DE', 'number', '12.34,5', BAD],
  ['de-DE', 'integer', '1.000', 1000],
  ['de-DE', 'integer', '1,5', BAD],
  ['de-CH', 'number', "1'234.5", 1234.5],
  ['fr-FR', 'number', '1 234,5', 1234.5],
  ['fr-FR', 'number', '1.5', BAD],
  ['es-ES', 'number', '1.234,5', 1234.5],
  ['en-IN', 'integer', '12,34,567', 1234567],
  ['en-US', 'number', '1,5', BAD],
  ['ar-EG', 'number', '١٢٫٥', 12.5],
  ['de-DE', 'date', '3.4.2024', at('2024-04-03')],
  ['de-DE', 'date', '31.04.2024', BAD],
  ['de-DE', 'date', '03.04.24', BAD],
  ['en-US', 'date', '03/04/2024', at('2024-03-04')],
  ['en-US', 'date', '03.04.2024', BAD],
  ['en-US', 'date', '3/4/2024 1:05 PM', new Date(2024, 2, 4, 13, 5)],
  ['en-GB', 'date', '03/04/2024', at('2024-04-03')],
  ['ja-JP', 'date', '2024/04/03', at('2024-04-03')],
  ['hu-HU', 'date', '2024. 04. 03.', at('2024-04-03')],
  ['th-TH', 'date', '03/04/2567', BAD],
  ['en-US', 'date', '2024-04-03', at('2024-04-03')],
])('in %s the %s %j', async (locale, type, text, expected) =>
  expect(await convert({ type }, text, { locale })).toEqual(expected),
);

test('an unknown locale is the author’s mistake', async () => {
  await expect(convert({ type: 'date' }, '1/2/2024', { locale: 'no such' })).rejects.toThrow(
    /unknown locale 'no such'/,
  );
});

describe('types of the author’s own', () => {
  const even = (text) => (Number(text) % 2 ? Promise.reject(new Error('must be even')) : Number(text));
  test.each([
    ['a function', even],
    ['zod', z.coerce.number().multipleOf(2, 'must be even')],
    ['async zod', z.coerce.number().refine(async (n) => n % 2 === 0, 'must be even')],
    ['valibot', v.pipe(v.string(), v.transform(Number), v.multipleOf(2, 'must be even'))],
    [
      'async valibot',
      v.pipeAsync(
        v.string(),
        v.transform(Number),
        v.checkAsync(async (n) => n % 2 === 0, 'must be even'),
      ),
    ],
  ])('%s converts each item, and its message is shown', async (_, type) => {
    const run = parser({ n: { type, multiple: true } });
    expect((await run('--n 2 --n 4')).values.n).toEqual([2, 4]);
    expect((await run('--n 3')).stderr).toBe("tool: invalid value '3' for --n: must be even\n");
  });
});

describe('fields', () => {
  const run = parser({
    mode: { choices: ['fast', 'safe'] },
    level: { type: 'integer', min: 1, max: 9 },
    since: { type: 'date', min: at('2020-01-01'), max: '2030-01-01' },
    ids: { type: 'integer', multiple: true, separator: ',', default: [0] },
    point: { type: 'number', multiple: true, greedy: true, minCount: 2, maxCount: 3 },
    define: { short: 'D', dictionary: true, separator: ';' },
    limits: { dictionary: true, type: 'integer' },
    color: { short: 'c', implied: 'always', default: 'auto' },
    jobs: { type: 'integer', implied: 4 },
    grep: { hyphenValues: true },
    exec: { multiple: true, rest: true },
    file: { positional: true },
  });

  test.each([
    ['', { define: {}, point: [], ids: [0], color: 'auto', jobs: undefined }],
    ['--level 9 --mode safe', { level: 9, mode: 'safe' }],
    ['--ids 1,2 --ids 3', { ids: [1, 2, 3] }],
    ['--ids=', { ids: [] }],
    ['--point 1 -2 -- f', { point: [1, -2], file: 'f' }],
    ['--point=1 --point=2 f', { point: [1, 2], file: 'f' }],
    ['-Da=1;b= -D c=x=y -Da=2 --limits cpu=2', { define: { a: '2', b: '', c: 'x=y' }, limits: { cpu: 2 } }],
    ['--color f --jobs', { color: 'always', jobs: 4, file: 'f' }],
    ['-cnever --jobs=2', { color: 'never', jobs: 2 }],
    ['--grep --color --grep --', { grep: '--', color: 'auto' }],
    ['f --exec rm -f -- x', { exec: ['rm', '-f', '--', 'x'] }],
    ...['--level 0', '--ids 1,,2', '-D a', '-D =a', '--limits cpu=x', '--since 2019-12-31', '--since 2030-01-02'].map(
      (line) => [line, 'invalid-value'],
    ),
    ['--point 1', 'wrong-count'],
    ['--point 1 2 --point 3 4', 'wrong-count'],
  ])('%j gives %j', async (line, expected) => expect(await run(line)).toMatchObject(outcome(expected)));

  test.each([
    ['--mode fats', "invalid value 'fats' for --mode: expected fast or safe; did you mean 'fast'?"],
    ['--level 10', "invalid value '10' for --level: expected 1 to 9"],
    ['--since x', "invalid value 'x' for --since: expected a date such as 2024-12-31"],
    ['--point 1', '--point takes 2 to 3 values, but got 1'],
    ['--mode', '--mode needs fast or safe'],
  ])('%j says what was expected', async (line, message) => expect((await run(line)).stderr).toBe(`tool: ${message}\n`));

  test('a __proto__ key is a key like any other', async () => {
    const { define } = (await run('-D__proto__=x')).values;
    expect([Object.entries(define), Object.getPrototypeOf(define)]).toEqual([[['__proto__', 'x']], Object.prototype]);
  });
});

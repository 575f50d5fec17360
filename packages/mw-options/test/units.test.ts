import { duration, parse, size } from '@conrack/mw-options';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seeded } from '../../../test/support/fuzz.js';

test.each([
  ['500ms', 500],
  ['1.5s', 1500],
  ['1.1s', 1100],
  ['1m30s', 90_000],
  ['1h30m', 5_400_000],
  ['2d', 172_800_000],
  ['0s', 0],
])('the duration %s is %i', (text, value) => expect([duration(text), duration.write(value)]).toEqual([value, text]));

test('a duration may be typed as a table shows it', () => expect(duration('1h 30m 5ms')).toBe(5_400_005));

test.each(['30', '0', '', 's', '1h30', '30m1h', '1s1s', '-1s', '1M', '1e3s', '1,5s', '1hs', `${'9'.repeat(20)}d`])(
  'the duration %j is refused',
  (text) => expect(() => duration(text)).toThrow(),
);

test.each([
  ['500', 500, '500B'],
  ['2kB', 2000, '2kB'],
  ['2KB', 2000, '2kB'],
  ['2k', 2048, '2KiB'],
  ['2KiB', 2048, '2KiB'],
  ['1.5 MiB', 1_572_864, '1.5MiB'],
  ['1G', 2 ** 30, '1GiB'],
  ['1001B', 1001, '1001B'],
])('the size %s is %i', (text, value, written) => expect([size(text), size.write(value)]).toEqual([value, written]));

test.each(['', 'k', '1.5', '-1', '2x', '2iB', '1,000', '9000000P'])('the size %j is refused', (text) => {
  expect(() => size(text)).toThrow();
});

test.each([[duration], [size]])('what %o writes, it reads back', (type) => {
  const values = fc
    .tuple(fc.nat(1e7), fc.constantFrom(1, 100, 512, 1000, 1024, 60_000))
    .map(([one, other]) => one * other);
  fc.assert(
    fc.property(values, (value) => type(type.write(value)) === value),
    seeded(500),
  );
});

test('a limit is worded as it is typed', async () => {
  const { issues } = await parse({ wait: { type: duration, min: 1000, max: 60_000 } }, ['--wait', '2m']);
  expect(issues[0].message).toBe("invalid value '2m' for --wait: expected 1s to 1m");
});

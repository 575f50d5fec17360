import { expect, test } from 'vitest';
import { parse } from '../src/index.js';

const declared = {
  from: { positional: true, required: true },
  n: { type: 'integer', env: 'N' },
  stop: { type: 'boolean' },
};

test('gives typed values and their sources', async () => {
  expect(await parse(declared, ['a'], { env: { N: '2' } })).toMatchObject({
    status: 'ok',
    values: { from: 'a', n: 2, stop: false },
    sources: { n: { kind: 'env' } },
  });
});

test('gives the issues in place of throwing', async () => {
  expect(await parse(declared, ['-N:x'], { dialect: 'powershell' })).toMatchObject({
    status: 'error',
    issues: [{ code: 'invalid-value', option: 'n', value: 'x' }, { code: 'missing-required' }],
  });
});

test('checks rules, and returns warnings in place of printing them', async () => {
  expect((await parse(declared, ['a'], { rules: [{ atLeastOne: ['n'] }] })).status).toBe('error');
  expect((await parse(declared, ['a', '--n=1', '--n=2'], { duplicates: 'warn' })).warnings).toEqual([
    '--n is given more than once',
  ]);
});

test('calls back after each argument, until the caller cancels', async () => {
  const seen = [];
  const onArgument = ({ key, value, cancel }) => seen.push([key, value]) && key === 'stop' && cancel();
  expect(await parse(declared, ['--n', '1', 'a', '--stop', '--bogus'], { onArgument })).toEqual({
    status: 'cancelled',
    by: 'stop',
    values: { from: 'a', n: 1, stop: true },
    remaining: ['--bogus'],
  });
  expect(seen).toEqual([
    ['n', '1'],
    ['from', 'a'],
    ['stop', true],
  ]);
});

test('rejects a bad declaration', () =>
  expect(parse({ a: { shrot: 'a' } }, [])).rejects.toThrow(/did you mean 'short'/));

import { expect, test, vi } from 'vitest';
import { ContractError, createApp, UsageError } from '../src/index.js';

const fail = (thrown, init = {}, use = []) =>
  createApp({ name: 'tool', use, run: () => Promise.reject(thrown) }).invoke([], init);
const loop = new Error('round');
loop.cause = loop;

test.each([
  [
    'a usage error',
    new UsageError([
      { code: 'a', message: 'one' },
      { code: 'b', message: 'two\n\x1b[2J' },
    ]),
    2,
    'tool: one\ntool: two\\n\\x1b[2J\n',
  ],
  ['a contract error', new ContractError('mend it'), 70, 'tool: ContractError: mend it\n'],
  [
    'an error with causes',
    new Error('a', { cause: new Error('b', { cause: 'c' }) }),
    1,
    'tool: a\n  caused by: b\n  caused by: c\n',
  ],
  ['an error that causes itself', loop, 1, 'tool: round\n'],
  ['an exit code of its own', Object.assign(new Error('x'), { exitCode: 255 }), 255, 'tool: x\n'],
  ['exit code 0', Object.assign(new Error('x'), { exitCode: 0 }), 1, 'tool: x\n'],
  ['exit code 256', Object.assign(new Error('x'), { exitCode: 256 }), 1, 'tool: x\n'],
  ['control characters', new Error('a\x07\nb\u202e'), 1, 'tool: a\\x07\nb\\u202e\n'],
  ['several errors in one', new AggregateError([new Error('a'), new Error('b')]), 1, 'tool: a; b\n'],
  ['a string', 'text', 1, 'tool: text\n'],
  ['undefined', undefined, 1, 'tool: undefined\n'],
  ['a bare object', Object.assign(Object.create(null), { a: 1 }), 1, 'tool: {"a":1}\n'],
  ['an object that cannot be shown', { id: 1n }, 1, 'tool: failed with a value that cannot be shown\n'],
])('%s', async (_, thrown, exitCode, stderr) => {
  expect(await fail(thrown)).toEqual({ stdout: '', stderr, exitCode, error: thrown });
});

test('the stack shows only with CONRACK_DEBUG=1', async () => {
  expect((await fail(new Error('x'), { env: { CONRACK_DEBUG: '1' } })).stderr).toMatch(/\n\s+at /);
});

test('renderError is asked innermost first, and its own failure loses nothing', async () => {
  const renderer = (name, renderError) => ({ name, services: { renderError } });
  const use = [
    renderer('a', () => 'outer'),
    renderer('b', ({ text }) => `[${text.trim()}]`),
    renderer('c', () => undefined),
  ];
  expect((await fail(new Error('x'), {}, use)).stderr).toBe('[tool: x]\n');
  expect((await fail(new Error('x'), {}, [renderer('a', () => Promise.reject(new Error('y')))])).stderr).toMatch(
    /^tool: x\n.*renderError failed\n.*y\n$/,
  );
});

test('errors and responses of another copy of core are recognised', async () => {
  vi.resetModules();
  const other = await import('../src/index.js');
  expect(other.UsageError).not.toBe(UsageError);
  expect(new other.UsageError('x')).toBeInstanceOf(UsageError);
  expect(new other.ContractError('x')).toBeInstanceOf(ContractError);
  expect(new other.ContractError('x')).not.toBeInstanceOf(UsageError);
  expect((await createApp({ name: 'tool', run: () => other.respond('a').append('b') }).invoke()).stdout).toBe('a\nb\n');
});

test('a subclass matches only its own instances', () => {
  class Mine extends UsageError {}
  expect([
    new Mine('x') instanceof Mine,
    new Mine('x') instanceof UsageError,
    new UsageError('x') instanceof Mine,
  ]).toEqual([true, true, false]);
});

test.each([
  [new TypeError('x is not a function'), true],
  [new Error('cannot load', { cause: new ReferenceError('x is not defined') }), true],
  [new TypeError('fetch failed', { cause: new Error('refused') }), false],
  [new Error('no such table'), false],
])('%s says how to get its stack: %s', async (error, isBug) => {
  const app = createApp({ name: 'tool', run: () => Promise.reject(error) });
  expect((await app.invoke()).stderr.includes('Set CONRACK_DEBUG=1')).toBe(isBug);
  expect((await app.invoke([], { env: { CONRACK_DEBUG: '1' } })).stderr).not.toContain('Set CONRACK_DEBUG=1');
});

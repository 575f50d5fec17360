import vm from 'node:vm';
import { UsageError } from '@conrack/core';
import { errorToData, toData, toJsonSchema } from '@conrack/core/data';
import { withoutCodes } from '@conrack/core/text';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { seeded } from '../../../test/support/fuzz.js';

class Point {
  x = 1;
  move = () => {};
}

class Hidden {
  #secret = 1;
  get secret() {
    return this.#secret;
  }
}

const shared = { id: 1 };
const loop = { list: [] };
loop.list.push({ back: loop });

describe('toData', () => {
  test.each([
    ['a bigint', 2n ** 70n, '"1180591620717411303424"'],
    ['numbers that JSON lacks', [NaN, Infinity, -Infinity, -0], '["NaN","Infinity","-Infinity",0]'],
    ['undefined', { gone: undefined, list: [undefined] }, '{"list":[null]}'],
    ['dates', [new Date(0), new Date(NaN)], '["1970-01-01T00:00:00.000Z","Invalid Date"]'],
    ['a set', new Set([1, 2n]), '[1,"2"]'],
    ['a map', new Map().set('a', 1).set(2, new Set()), '{"2":[],"a":1}'],
    [
      'a map with objects as keys',
      new Map().set({ id: 1 }, 'a').set({ id: 2 }, 'b'),
      '[[{"id":1},"a"],[{"id":2},"b"]]',
    ],
    ['a map whose keys collide', new Map().set(1, 'a').set('1', 'b'), '[[1,"a"],["1","b"]]'],
    [
      'bytes',
      [Uint8Array.of(0, 104, 105).subarray(1), Uint8Array.of(255).buffer],
      '[{"base64":"aGk="},{"base64":"/w=="}]',
    ],
    ['a Buffer, by its toJSON', Buffer.from('hi'), '{"type":"Buffer","data":[104,105]}'],
    ['other typed arrays', [Float32Array.of(1, NaN), BigInt64Array.of(2n)], '[[1,"NaN"],["2"]]'],
    ['toJSON', { at: { toJSON: (key) => new Set([key]) } }, '{"at":["at"]}'],
    [
      '__proto__',
      [JSON.parse('{"__proto__":{"a":1}}'), new Map([['__proto__', 1]])],
      '[{"__proto__":{"a":1}},{"__proto__":1}]',
    ],
    ['a RegExp and a URL', [/a+/g, new URL('file:///a')], '["/a+/g","file:///a"]'],
    ['other collections', new URLSearchParams('a=1&a=2'), '[["a","1"],["a","2"]]'],
    ['boxed values', [Object('a'), Object(1), Object(2n), Object(false)], '["a",1,"2",false]'],
    ['an instance, without its methods', new Point(), '{"x":1}'],
    ['an object that appears twice', [shared, shared], '[{"id":1},{"id":1}]'],
    [
      'objects of another context',
      vm.runInNewContext('[{}, new Map([[1, 2]]), new Error("a")]'),
      '[{},{"1":2},{"name":"Error","message":"a"}]',
    ],
    ['text, exactly', '\x1b[31m', '"\\u001b[31m"'],
  ])('%s', (_, value, json) => expect(JSON.stringify(toData(value))).toBe(json));

  test('an error has its name, message, code, own fields, members and cause', () => {
    const inner = Object.assign(new RangeError('\x1b[31mfull\x1b[39m'), { code: 'ENOSPC', path: '/a' });
    expect(toData(new AggregateError([inner], 'all failed', { cause: 'why' }))).toEqual({
      name: 'AggregateError',
      message: 'all failed',
      errors: [{ name: 'RangeError', message: 'full', code: 'ENOSPC', path: '/a' }],
      cause: 'why',
    });
  });

  test.each([
    [loop, 'value.list[0].back cannot be shown as data: it contains itself'],
    [[() => {}], 'value[0] cannot be shown as data: it is a function'],
    [{ 'a b': { run() {} } }, 'value["a b"].run cannot be shown as data: it is a function'],
    [{ id: Symbol('a') }, 'value.id cannot be shown as data: it is a symbol'],
    [{ later: Promise.resolve() }, 'value.later cannot be shown as data: it is a promise'],
    [new Map([['a', new WeakMap()]]), 'value.a cannot be shown as data: it is a WeakMap'],
    [[new WeakSet()], 'value[0] cannot be shown as data: it is a WeakSet'],
    [new Hidden(), 'value cannot be shown as data: it is a Hidden with no public fields'],
    [{ rows: (function* () {})() }, 'value.rows cannot be shown as data: it is an iterator'],
  ])('refuses %#, and names the path', (value, message) => expect(() => toData(value)).toThrow(message));

  test('plain data stays as JSON has it', () => {
    const isKept = (value) => JSON.stringify(toData(value)) === JSON.stringify(value);
    fc.assert(fc.property(fc.jsonValue(), isKept), seeded());
  });
});

describe('errorToData', () => {
  const circular = new Error('round');
  circular.cause = circular;

  test.each([
    ['text', { message: 'text' }],
    [{ status: 404 }, { message: '{"status":404}' }],
    [undefined, { message: 'undefined' }],
    [circular, { name: 'Error', message: 'round' }],
    [Object.assign(new Error('\x1b[1mbold\x1b[22m'), { code: loop, token: 's' }), { name: 'Error', message: 'bold' }],
    [
      new Error('a', { cause: { code: 7n } }),
      { name: 'Error', message: 'a', cause: { message: 'failed with a value that cannot be shown', code: '7' } },
    ],
    [
      new AggregateError([new Error('a')]),
      { name: 'AggregateError', message: 'a', errors: [{ name: 'Error', message: 'a' }] },
    ],
    [
      new UsageError('bad'),
      {
        name: 'UsageError',
        message: 'bad',
        code: 'invalid-value',
        issues: [{ code: 'invalid-value', message: 'bad' }],
      },
    ],
  ])('%#', (error, data) => expect(errorToData(error)).toEqual(data));

  test('gives the stack when asked', () => {
    expect(errorToData(new Error('a'), { stack: true }).stack).toContain('data.test.ts');
  });
});

test('toJsonSchema describes the data of a Standard Schema, and leaves a JSON Schema as it is', () => {
  const { properties } = toJsonSchema(z.object({ at: z.date(), size: z.bigint(), name: z.string().min(1) }));
  expect(properties).toEqual({
    at: { type: 'string', format: 'date-time' },
    size: { type: 'string', pattern: '^-?[0-9]+$' },
    name: { type: 'string', minLength: 1 },
  });
  expect(toJsonSchema({ type: 'array' })).toEqual({ type: 'array' });
  expect(toJsonSchema({ '~standard': { validate() {} } })).toBeUndefined();
  expect(toJsonSchema(undefined)).toBeUndefined();
});

test('withoutCodes leaves the text of colours, links and cursor moves', () => {
  const text = '\x1b[1;38:5:1ma\x1b[m \x1b]8;;https://example.com/\x1b\\b\x1b]8;;\x07 \x1b[?25l\x1b(Bc\x1b7\n';
  expect(withoutCodes(text)).toBe('a b c\n');
});

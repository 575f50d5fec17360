import { config } from '@conrack/mw-config';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { scratch } from '../../../test/support/site.js';
import { appOf, callOnce, exchange, listed, textsOf } from './in-process-client.js';

const run = ({ options }) => ({ value: options });
const taking = (options, fields = {}, more = {}) =>
  appOf({ expose: 'all' }, { commands: { it: { options, run, ...fields } }, ...more });
const schemaOf = async (app, init) => (await listed(app, init))[0].inputSchema;
const valuesOf = async (app, given, init) => (await callOnce(app, 'it', given, init)).structuredContent;
const errorOf = async (app, given) => {
  const result = await callOnce(app, 'it', given);
  return result.isError && textsOf(result).join('');
};

describe('option fields', () => {
  const root = { options: { dir: { short: 'C', long: false, required: true } } };

  test("an inherited option is a parameter, which the server's flag supplies", async () => {
    const app = taking({}, {}, root);
    const init = { args: ['-C', 'repo'] };
    expect(await schemaOf(app)).toMatchObject({ properties: { dir: { type: 'string' } }, required: ['dir'] });
    expect((await schemaOf(app, init)).required).toBeUndefined();
    expect(await valuesOf(app, {}, init)).toEqual({ dir: 'repo' });
    expect(await valuesOf(app, { dir: 'other' }, init)).toEqual({ dir: 'other' });
    expect(await valuesOf(taking({ dir: {} }, {}, root), {}, init)).toEqual({ dir: 'repo' });
  });

  test("an inherited secret comes from the server's flag, and is no parameter", async () => {
    const app = taking({}, {}, { options: { key: { secret: true } } });
    expect((await schemaOf(app)).properties).toEqual({});
    expect(await valuesOf(app, {}, { args: ['--key=k'] })).toEqual({ key: 'k' });
  });

  test('an error says which parameter a flag is', async () => {
    expect(await errorOf(taking({}, {}, root), {})).toMatch(/missing -C\n.*-C is the parameter 'dir'.$/s);
  });

  test('false turns a negatable option off, and true is no value for it', async () => {
    const app = taking({ cache: { negatable: true, default: 'x' }, tags: { negatable: true, multiple: true } });
    expect((await schemaOf(app)).properties.cache).toEqual({
      anyOf: [{ type: 'string' }, { type: 'boolean', const: false }],
      description: '(false turns it off)',
      default: 'x',
    });
    expect(await valuesOf(app, { cache: false, tags: false })).toEqual({ cache: false, tags: false });
    expect(await valuesOf(app, { cache: 'false' })).toEqual({ cache: 'false', tags: [] });
    expect(await errorOf(app, { cache: true })).toContain('takes a value');
  });

  test('a boolean whose default is null has three states', async () => {
    const app = taking({ color: { type: 'boolean', default: null } });
    expect((await schemaOf(app)).properties.color).toEqual({ type: 'boolean' });
    for (const color of [null, false, true]) expect(await valuesOf(app, { color })).toEqual({ color });
  });

  test('a path is described, made absolute and checked', async () => {
    const app = taking({ out: { type: 'path' }, input: { type: 'file' } });
    expect((await schemaOf(app)).properties.input.description).toMatch(/existing file.*relative to \//);
    expect(await valuesOf(app, { out: 'a/b' })).toEqual({ out: '/a/b' });
    expect(await errorOf(app, { input: scratch({}).path('missing') })).toContain('no such file');
  });

  const words = { positional: true, multiple: true };
  test.each([
    ['afterDashes', { words, paths: { ...words, afterDashes: true } }, {}, { words: ['--', '-x'], paths: ['--'] }],
    ['passThrough', { words }, { passThrough: true }, { words: ['image', '--help'] }],
    ['allowUnknown', { words }, { allowUnknown: true }, { words: ['--watch', '--help'] }],
  ])('the words of %s are a list', async (_, options, fields, given) => {
    const app = taking(options, fields);
    expect(await valuesOf(app, given)).toEqual(given);
    expect(await errorOf(app, { watch: true })).toContain('unknown parameter');
  });
});

test("a Standard Schema's constraints and description are kept", async () => {
  const code = z.string().length(2).meta({ id: 'Code' });
  const app = taking({
    most: { type: z.coerce.number().int().min(1).max(10).describe('How many') },
    codes: { type: z.union([code, z.literal('all')]), multiple: true },
    at: { type: z.coerce.date().describe('When') },
  });
  expect((await schemaOf(app)).properties).toMatchObject({
    most: { type: 'integer', minimum: 1, maximum: 10, description: 'How many' },
    codes: { items: { anyOf: [{ type: 'string', minLength: 2, maxLength: 2 }, { const: 'all' }] } },
    at: { type: 'string', description: 'When' },
  });
  expect(await valuesOf(app, { most: 3 })).toMatchObject({ most: 3 });
});

describe('what config supplies', () => {
  const options = { team: { required: true }, stage: { default: 'live' }, id: { required: true, from: ['args'] } };
  const withFile = (text) => ({ args: ['--config', scratch({ 'c.json': text }).path('c.json')] });

  test('is not required, shows no default, and costs no request', async () => {
    const seen = vi.fn();
    const app = taking(options, {}, { use: [config(), { name: 'log', first: true, provide: seen }] });
    const init = withFile('{ "it": { "team": "blue", "stage": "test", "id": "7" } }');
    const { required, properties } = await schemaOf(app, init);
    expect([required, properties.stage, seen.mock.calls.length]).toEqual([['id'], { type: 'string' }, 1]);
    expect(await valuesOf(app, { id: '1' }, init)).toMatchObject({ team: 'blue', stage: 'test' });
  });

  test('is nothing while the file is broken', async () => {
    const app = taking(options, {}, { use: [config()] });
    const { results } = await exchange(app, [{ method: 'tools/list' }], withFile('{ "it": '));
    expect(results[0].tools[0].inputSchema.required).toEqual(['team', 'id']);
  });
});

describe('a collection sent as text', () => {
  const app = taking({
    tags: { multiple: true, separator: ',' },
    ids: { multiple: true, type: 'bigint' },
    env: { dictionary: true },
    text: {},
  });

  test.each([
    [{ tags: ' ["a,b", "c"] ' }, { tags: ['a,b', 'c'] }],
    [{ tags: '[]' }, { tags: [] }],
    [{ tags: '[a-z]*' }, { tags: ['[a-z]*'] }],
    [{ tags: ['["a"]'] }, { tags: ['["a"]'] }],
    [{ env: '{"a":"b=c"}' }, { env: { a: 'b=c' } }],
    [{ env: '["a=b"]' }, { env: { a: 'b' } }],
    [{ text: '["a"]' }, { text: '["a"]' }],
  ])('%j is %j', async (given, values) => {
    expect(await valuesOf(app, given)).toMatchObject(values);
  });

  test.each([
    [{ tags: "['a', 'b']" }, 'send it as an array'],
    [{ tags: '[a, b]' }, 'send it as an array'],
    [{ env: '{a=b}' }, 'send it as an object'],
    [{ ids: '[9007199254740993]' }, 'too large'],
  ])('%j is refused', async (given, message) => {
    expect(await errorOf(app, given)).toContain(message);
  });
});

test('each parameter has a name of its own that hosts accept, and its key is accepted too', async () => {
  const keys = ['café', 'cafe', 'größe', '名前', '住所', 'x'.repeat(70)];
  const app = taking(Object.fromEntries(keys.map((key) => [key, {}])));
  const { properties } = await schemaOf(app);
  const names = Object.keys(properties);
  for (const name of names) expect(name).toMatch(/^[\w.-]{1,64}$/);
  expect(names.map((name) => properties[name].title ?? name)).toEqual(keys);

  const byKey = Object.fromEntries(keys.map((key) => [key, key]));
  expect(await valuesOf(app, Object.fromEntries(names.map((name, place) => [name, keys[place]])))).toEqual(byKey);
  expect(await valuesOf(app, byKey)).toEqual(byKey);
  expect(await errorOf(app, { größe: 'a', gro_e: 'b' })).toContain('the same parameter');
});

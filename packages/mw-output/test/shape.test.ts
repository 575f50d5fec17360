import { createApp, respond } from '@conrack/core';
import { json } from '@conrack/mw-decorate';
import { mcp } from '@conrack/mw-mcp';
import { output, records } from '@conrack/mw-output';
import { standard } from '@conrack/standard';
import { describe, expect, test } from 'vitest';
import { run, stdoutOf } from './app.js';

const USER = { id: 1, password: 'hunter2' };
const hiding = (fields) => ({ name: 'hide', ...fields, shape: () => ({ record: ({ password, ...rest }) => rest }) });
const hide = hiding();
const returns = {
  type: 'array',
  items: { type: 'object', required: ['id', 'password'], properties: { id: {}, password: {} } },
};

const LISTS = {
  'an array of records': () => records([USER], { columns: ['id', 'password'] }),
  'a stream of records': { returns, run: () => records([USER].values()) },
  'yielded records': function* () {
    yield respond(records([USER]));
  },
  'a value': { returns, run: () => ({ value: [USER] }) },
};

describe.each([
  ['inside', () => [output(), hide]],
  ['outside', () => [hide, output()]],
  ['first', () => [output(), hiding({ first: true })]],
  ['last', () => [hiding({ last: true }), output()]],
])('a shape that stands %s', (_, use) => {
  test.each(Object.keys(LISTS))('changes %s in every format', async (name) => {
    const texts = { '': 'ID\n 1\n', table: 'ID\n 1\n', json: '[{"id":1}]\n', csv: 'id\r\n1\r\n', yaml: '- id: 1\n' };
    for (const [format, stdout] of Object.entries(texts)) {
      expect(await run(LISTS[name], format && `--format ${format}`, { use: use() })).toMatchObject({
        stdout,
        stderr: '',
      });
    }
  });

  test('changes one object, for the caller too', async () => {
    expect(await run(() => ({ value: USER }), '', { use: use() })).toMatchObject({
      stdout: 'id  1\n',
      value: { id: 1 },
    });
  });
});

test('it holds with json(), with no formatter, and for the answer of a cache further out', async () => {
  const list = LISTS['an array of records'];
  expect(await stdoutOf(list, '--json', { use: [json(), hide] })).toBe('[{"id":1}]\n');
  expect(await stdoutOf(list, '', { use: [hide] })).toBe('ID\n 1\n');
  const cache = () => ({ value: USER });
  expect(await stdoutOf(list, '', { use: [output(), cache, hide] })).toBe('id  1\n');
});

test('it holds under MCP, though `returns` requires the field', async () => {
  const app = createApp({
    name: 'tool',
    version: '1',
    use: [standard(), hide, mcp({ expose: 'all' })],
    commands: { stream: LISTS['a stream of records'], value: LISTS['a value'] },
  });
  for (const name of ['stream', 'value']) {
    const stdin = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'tools/call', params: { name } });
    const { result } = JSON.parse((await app.invoke(['mcp'], { stdin })).stdout);
    expect(result.isError).toBeUndefined();
    expect(result.content).toEqual([{ type: 'text', text: '[{"id":1}]' }]);
  }
});

test('each value is changed once, whatever stands around', async () => {
  const add = { name: 'add', shape: () => ({ record: ({ n }) => ({ n: n + 1 }) }) };
  const reread = async (_, next) => ({ value: (await (await next()).read()).value });
  for (const use of [
    [add, output(), reread],
    [reread, json(), output(), add],
  ]) {
    expect(await stdoutOf(() => ({ value: { n: 1 } }), '', { use })).toBe('n  2\n');
    expect(await stdoutOf(() => ({ value: { n: 1 } }), '--format json', { use })).toBe('{"n":2}\n');
  }
});

test('records stream, may be left out, and keep their exit code and their responses', async () => {
  const order = [];
  function* rows() {
    for (const n of [1, 2, 3]) {
      order.push(`made ${n}`);
      yield { n };
    }
    yield respond({ stderr: 'one failed\n' });
    return 3;
  }
  const record = (row) => (order.push(`saw ${row.n}`) && row.n === 2 ? undefined : row);
  const use = [output(), { name: 'odd', shape: () => ({ record }) }];
  expect(await run(() => records(rows()), '--format ndjson', { use })).toMatchObject({
    stdout: '{"n":1}\n{"n":3}\n',
    stderr: 'one failed\n',
    exitCode: 3,
  });
  expect(order).toEqual(['made 1', 'saw 1', 'made 2', 'saw 2', 'made 3', 'saw 3']);
});

describe("a middleware's own value", () => {
  const pick = async (_, next) => ({ value: { id: (await (await next()).read()).value.id } });
  const fallback = (_, next) => next().catch(() => respond({ value: { id: 1 } }));

  test.each([
    ['inside', (middleware) => [output(), middleware]],
    ['outside', (middleware) => [middleware, output()]],
    ['first', (run) => [output(), { name: 'first', first: true, run }]],
  ])('is printed when it stands %s', async (_, around) => {
    for (const [line, env, stdout] of [
      ['', {}, 'id  1\n'],
      ['--format table', {}, 'id  1\n'],
      ['--format json', {}, '{"id":1}\n'],
      ['', { T_FORMAT: 'csv' }, 'id\r\n1\r\n'],
    ]) {
      expect(await stdoutOf(() => ({ value: USER }), line, { use: around(pick), env })).toBe(stdout);
      expect(await stdoutOf(() => Promise.reject(new Error()), line, { use: around(fallback), env })).toBe(stdout);
    }
  });

  test('a middleware that only drops the text still prints nothing', async () => {
    const mute = async (_, next) => (await next()).mapLines(() => undefined);
    expect(await stdoutOf(() => ({ value: USER }), '', { use: [output(), mute] })).toBe('');
  });
});

import { createApp, respond } from '@conrack/core';
import { capture } from '@conrack/mw-capture';
import { commands } from '@conrack/mw-commands';
import { completion } from '@conrack/mw-completion';
import { decorate, json, style } from '@conrack/mw-decorate';
import { help } from '@conrack/mw-help';
import { mcp } from '@conrack/mw-mcp';
import { options } from '@conrack/mw-options';
import { output, records } from '@conrack/mw-output';
import { repl } from '@conrack/mw-repl';
import { describe, expect, test } from 'vitest';
import { run, stdoutOf } from './app.js';

const ROWS = [{ id: 'a', state: 'done' }];
const JSON_TEXT = `${JSON.stringify(ROWS)}\n`;
const list = () => records(ROWS);
const shout = async (_, next) => (await next()).mapLines((line) => line.toUpperCase());
const frame = () => decorate({ header: 'top', footer: 'end' });

describe('among other middleware', () => {
  test.each([[list], [() => ({ value: ROWS })]])('a table is output like any other: %#', async (handler) => {
    for (const line of ['', '--fields id,state']) {
      expect(await stdoutOf(handler, line, { use: [output(), shout, frame()] })).toBe(
        'TOP\nID  STATE\nA   DONE\nEND\n',
      );
    }
  });

  test.each([
    ['inside', [output(), frame()]],
    ['outside', [output(), decorate({ header: 'top', first: true })]],
  ])('a decoration %s stays out of a format', async (_, use) => {
    expect(await run(list, '--format json', { use })).toMatchObject({ stdout: JSON_TEXT, stderr: '' });
  });

  test("a command's own output() keeps the app's decoration out", async () => {
    expect(await stdoutOf({ use: [output()], run: list }, '--format json', { use: [frame()] })).toBe(JSON_TEXT);
  });

  test.each([
    ['output()', [output()], '--format json'],
    ['json()', [json()], '--json'],
  ])('under %s, logs and banners go to stderr, and nothing rewrites a record', async (_, formatter, line) => {
    function* rows() {
      console.log('log');
      yield* ROWS;
    }
    const banner = async (_, next) => (await next()).prepend('banner');
    const use = [capture(), formatter, banner, shout];
    expect(await run(() => records(rows()), line, { use })).toMatchObject({
      stdout: JSON_TEXT,
      stderr: 'banner\nLOG\n',
    });
  });

  test('a middleware that reads the whole body loses no record', async () => {
    const reader = async (_, next) => ({ stdout: (await (await next()).read()).stdout });
    expect(await stdoutOf(list, '--format csv', { use: [output(), reader] })).toBe('id,state\r\na,done\r\n');
  });

  test('a value that a middleware supplies is shown', async () => {
    const cached = (_, next) => next().catch(() => ({ value: { id: 1 } }));
    expect(await stdoutOf(() => Promise.reject(new Error()), '', { use: [output(), cached] })).toBe('id  1\n');
  });

  test('data has no colour', async () => {
    const coloured = (request) => ({ value: style(request).red('a') });
    expect(await stdoutOf(coloured, '--format json', { color: true })).toBe('"a"\n');
  });

  test('a host that sets a format has the data to itself', async () => {
    const formatter = { format: 'host', readRecords: async () => ({ exitCode: 0, value: 'read' }) };
    const outer = async ({ dispatch, args }) => ({
      value: await (await dispatch({ args: ['list', ...args], formatter })).read(),
    });
    const app = createApp({
      name: 'tool',
      use: [options(), commands(), output(), json()],
      commands: { list, outer: { raw: true, run: outer } },
    });
    expect((await app.invoke(['outer', '--format=csv'])).value).toMatchObject({ stdout: '', value: 'read' });
    expect((await app.invoke(['outer', '--json'])).value).toMatchObject({ stdout: '"read"\n', value: 'read' });
  });
});

describe.each([
  ['json() first', () => [json(), output()]],
  ['output() first', () => [output(), json()]],
])('with %s', (_, use) => {
  test('--json is --format json', async () => {
    expect(await stdoutOf(list, '--json --fields id', { use: use() })).toBe('[{"id":"a"}]\n');
    expect(await stdoutOf(list, '--json --format json', { use: use() })).toBe(JSON_TEXT);
  });

  test('it conflicts with another format, unless one comes from a weaker source', async () => {
    expect((await run(list, '--json --format csv', { use: use() })).error).toMatchObject({
      code: 'conflict',
      message: "--json cannot be used with --format 'csv'",
    });
    expect(await stdoutOf(list, '--json', { use: use(), env: { T_FORMAT: 'csv' } })).toBe(JSON_TEXT);
    expect(await stdoutOf(list, '--format tsv', { use: use(), env: { T_JSON: '1' } })).toBe('id\tstate\na\tdone\n');
  });
});

test.each([
  ['--format json', {}, 'boom'],
  ['--format json --nope', {}, "unknown option '--nope'"],
  ['--nope', { T_FORMAT: 'json' }, "unknown option '--nope'"],
])('the error of %s is JSON', async (line, env, message) => {
  const { stderr } = await run(() => Promise.reject(new Error('boom')), line, { use: [output(), help()], env });
  expect(JSON.parse(stderr).error.message).toContain(message);
});

describe('settings', () => {
  const lines = {
    records: ({ columns, cellsOf }) => ({ start: `${columns}:`, row: (row) => `${cellsOf(row)}`, end: () => '.' }),
  };

  test('spellings and the default', async () => {
    const use = [output({ default: 'ndjson', format: { long: 'output', short: 'o' }, fields: { long: 'only' } })];
    expect(await stdoutOf(list, '--only id', { use })).toBe('{"id":"a"}\n');
    expect(await stdoutOf(list, '-o table --only id', { use })).toBe('ID\na\n');
    expect(() => run(list, '', { use: [output({ default: 'xml' })] })).toThrow("no format is named 'xml'");
  });

  test.each([
    ['a setting', [output({ formats: { lines } })]],
    ['a module', [output({ formats: { lines: async () => ({ default: lines }) } })]],
    ['another middleware', [output(), { name: 'more', services: { 'format:lines': lines } }]],
  ])('a format from %s', async (_, use) => {
    expect(await stdoutOf(list, '--format lines', { use })).toBe('id,state:a,done.');
    expect((await run(list, '--format constructor', { use })).error).toMatchObject({
      code: 'invalid-value',
      message: "unknown format 'constructor'; use table, json, ndjson, yaml, csv, tsv, lines",
    });
  });
});

describe.each([
  ['--json', () => [json()]],
  ['--json', () => [json(), output()]],
  ['--format=json', () => [output()]],
])('%s, where the command does not run as usual: %#', (flag, formatters) => {
  const answer = ({ formatter }) => (formatter?.format ? { value: { asked: formatter.format } } : 'text');
  const early = {
    name: 'early',
    after: 'options:scan',
    before: 'options',
    run: (request, next) => (request.env.EARLY ? answer(request) : next()),
  };
  const app = createApp({
    name: 'tool',
    use: [
      options({ envPrefix: 'T' }),
      commands(),
      help(),
      formatters(),
      early,
      repl(),
      completion(),
      mcp({ expose: 'all' }),
    ],
    commands: {
      list: { options: { about: { type: 'boolean', cancels: answer } }, run: list },
      bare: { bare: true, run: list },
      broken: { bare: true, run: () => respond('so far').append(() => Promise.reject(new Error('boom'))) },
      host: { bare: true, run: ({ dispatch }) => dispatch({ args: ['list', flag] }) },
    },
  });
  const invoke = (line, init) => app.invoke(line.replace('FLAG', flag).split(' '), init);

  test.each([
    ['list FLAG --about', {}, '{"asked":"json"}\n'],
    ['list FLAG', { env: { EARLY: '1' } }, '{"asked":"json"}\n'],
    ['list', { env: { EARLY: '1', T_JSON: '1', T_FORMAT: 'json' } }, 'text\n'],
    ['bare FLAG', {}, JSON_TEXT],
    ['host FLAG', {}, JSON_TEXT],
    ['repl FLAG', { stdin: 'list\nbare\n' }, JSON_TEXT + JSON_TEXT],
  ])('%s, with %j', async (line, init, stdout) =>
    expect(await invoke(line, init)).toMatchObject({ stdout, exitCode: 0 }),
  );

  test.each(['--help FLAG', 'help list FLAG'])('%s is JSON', async (line) => {
    expect(JSON.parse((await invoke(line)).stdout)).toBeTypeOf('object');
  });

  test.each([
    ['broken FLAG', 'boom'],
    ['help nothing FLAG', 'nothing'],
    ['completion bash FLAG', "a completion script cannot be printed in the format 'json'"],
  ])('the error of %s is JSON', async (line, message) => {
    expect(JSON.parse((await invoke(line)).stderr).error.message).toContain(message);
  });

  test('an MCP server keeps its protocol', async () => {
    const stdin = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'ping' });
    expect(JSON.parse((await invoke('mcp FLAG', { stdin })).stdout)).toMatchObject({ id: 1, result: {} });
  });
});

test('help is a screen for a person, whatever else is on the line', async () => {
  for (const line of ['--fields id --help', '--format nope --help', '--format table --help']) {
    expect(await stdoutOf(list, line, { use: [output(), help()] })).toMatch(/^Usage: tool list/m);
  }
});

test('an MCP server refuses another format', async () => {
  const app = createApp({
    name: 'tool',
    use: [options(), commands(), output(), mcp({ expose: 'all' })],
    commands: { list },
  });
  expect((await app.invoke(['mcp', '--format', 'csv'])).error.code).toBe('conflict');
});

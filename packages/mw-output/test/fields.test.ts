import { createApp } from '@conrack/core';
import { commands } from '@conrack/mw-commands';
import { completion } from '@conrack/mw-completion';
import { options } from '@conrack/mw-options';
import { output, records } from '@conrack/mw-output';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { JOBS, run, stdoutOf } from './app.js';

const Owner = z.object({ name: z.string(), since: z.date() });
const returns = z.array(z.object({ id: z.number(), owner: Owner.nullable(), error: z.string().optional() }));

test.each([
  [JOBS[0], 'owner.name,id,owner.id', '{"owner":{"name":"日本","id":3},"id":1}'],
  [JOBS[0], 'owner.name,owner,owner', '{"owner":{"name":"日本","id":3}}'],
  [{ 'a.b': 1, a: { b: 2, 'c.d': 3 } }, 'a.b,a.c.d', '{"a.b":1,"a":{"c.d":3}}'],
  [{ steps: [{ id: 1, log: 'x' }] }, 'steps.id', '{"steps":[{"id":1}]}'],
  [{ owner: null }, 'owner.name', '{"owner":null}'],
  [{ id: 1, target: undefined }, 'target', '{}'],
])('picks from %j the fields %s', async (row, fields, json) => {
  expect(await stdoutOf(() => records([row]), `--format ndjson --fields ${fields}`)).toBe(`${json}\n`);
  expect(await stdoutOf(() => ({ value: row }), `--format json --fields ${fields}`)).toBe(`${json}\n`);
});

test('columns are the default of a header, and JSON has every field', async () => {
  const list = () => records(JOBS, { columns: ['owner.name'] });
  expect(await stdoutOf(list, '--format tsv')).toBe('owner.name\n日本\nAda\n');
  expect(await stdoutOf(list, '--format tsv --fields id')).toBe('id\n1\n-20\n');
  expect(JSON.parse(await stdoutOf(list, '--format json'))).toEqual(JOBS);
});

describe.each(['table', 'yaml', 'csv'])('as %s', (format) => {
  const line = (fields) => `--format ${format} --fields ${fields}`;

  test.each([[records(JOBS)], [{ value: JOBS }], [{ value: JOBS[0] }]])(
    'an unknown field is refused: %#',
    async (reply) => {
      expect(await run(() => reply, line('idd,constructor'))).toMatchObject({
        stdout: '',
        stderr: expect.stringContaining(
          "unknown field 'idd'; did you mean 'id'? The fields are id, note, owner.name, owner.id\n",
        ),
        error: { code: 'invalid-value', issues: [{ value: 'idd' }, { value: 'constructor' }] },
      });
    },
  );

  test.each([
    ['columns', { run: () => records([{ id: 1 }], { columns: ['error'] }) }],
    ['returns', { returns, run: () => records([{ id: 1 }]) }],
    ['nothing, with no records', () => records([], { columns: ['id'] })],
  ])('a field may be known from %s', async (_, list) => expect((await run(list, line('error'))).exitCode).toBe(0));

  test.each([
    ['an array', (rows) => records(rows)],
    ['a stream', (rows) => records(rows.values())],
    ['a value', (value) => ({ value })],
  ])('a field may come late in %s', async (_, reply) => {
    const rows = [...Array(1500).fill({ id: 1, labels: {} }), { id: 2, team: 'blue', labels: { tier: 'gold' } }];
    const { stdout, exitCode } = await run(() => reply(rows), line('id,team,labels.tier'));
    expect([exitCode, /blue[\s\S]*gold/.test(stdout)]).toEqual([0, true]);
  });

  test('a stream is not kept waiting for a field, and fails at its end if that never came', async () => {
    const printed = {};
    const waiting = new Promise((done) => {
      printed.resolve = done;
    });
    async function* rows() {
      yield { id: 1 };
      await waiting;
    }
    const app = createApp({ name: 'tool', use: [options(), output()], run: () => records(rows()) });
    const response = await app.handle({ args: line('id,team').split(' '), host: { notify() {} } });
    const outcome = await response.pipe(({ data }) => void (data.includes('1') && printed.resolve()));
    expect(outcome.error.message).toContain("unknown field 'team'");
  });

  test('with no records, returns tells what is unknown', async () => {
    expect((await run({ returns, run: () => records([]) }, line('idd'))).exitCode).toBe(2);
  });
});

test('a header has the fields of returns, of an array, or of the first record; a later one is warned of', async () => {
  const rows = [
    { id: 1, target: undefined },
    { id: 2, error: 'x' },
  ];
  expect(await stdoutOf({ returns, run: () => records([]) }, '--format tsv')).toBe('id\towner\terror\n');
  expect(await stdoutOf(() => records(rows), '--format tsv')).toBe('id\ttarget\terror\n1\t\t\n2\t\tx\n');
  expect(await run(() => records(rows.values()), '--format tsv')).toMatchObject({
    stdout: 'id\ttarget\n1\t\n2\t\n',
    stderr: "tool: warning: left out 'error', which the first records lack; name it in --fields\n",
  });
});

describe('Tab', () => {
  const tree = { type: 'object', properties: { name: {}, parent: { $ref: '#' } } };
  const app = createApp({
    name: 'tool',
    use: [options(), commands(), completion(), output(), { name: 'xml', services: { 'format:xml': {} } }],
    commands: { list: { load: () => ({ returns, run() {} }) }, tree: { returns: tree, run() {} }, other() {} },
  });

  test.each([
    ['list --fields ', ['id', 'owner', 'owner.name', 'owner.since', 'error']],
    ['list --fields id,owner.s', ['id,owner.since']],
    ['tree --fields parent.n', ['parent.name']],
    ['other --fields ', []],
    ['other --format ', ['table', 'json', 'ndjson', 'yaml', 'csv', 'tsv', 'xml']],
  ])('%s', async (line, expected) => {
    const { stdout } = await app.invoke(['--conrack-complete', 'fish'], {
      env: { CONRACK_COMPLETE_LINE: `tool ${line}` },
    });
    const offers = stdout.split('\0').filter(Boolean);
    expect(offers.map((offer) => offer.split('\t')[1])).toEqual(expected);
  });
});

import { respond } from '@conrack/core';
import { config } from '@conrack/mw-config';
import { json } from '@conrack/mw-decorate';
import { output, records } from '@conrack/mw-output';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { scratch } from '../../../test/support/site.js';
import { appOf, calling, callOnce, exchange, listed, textsOf } from './in-process-client.js';

const serving = (it, settings = {}, use = []) => appOf({ expose: ['it'], ...settings }, { use, commands: { it } });
const resultOf = (it, settings) => callOnce(serving(it, settings), 'it');
const rows = [{ id: 1 }, { id: 2 }, { id: 3 }];

describe('records', () => {
  test('are the structured result and the text, with every field', async () => {
    const result = await resultOf(() => records([{ id: 1n, at: new Date(0) }], { columns: ['id'] }));
    const data = [{ id: '1', at: '1970-01-01T00:00:00.000Z' }];
    expect([result.structuredContent, textsOf(result)]).toEqual([{ result: data }, [JSON.stringify(data)]]);
    expect((await resultOf(() => records([]))).structuredContent).toEqual({ result: [] });
  });

  test('keep their warnings and exit code', async () => {
    function* source() {
      yield* rows;
      yield respond({ stderr: 'one is unreadable\n' });
      return 1;
    }
    const result = await resultOf(() => records(source()));
    expect(result).toMatchObject({ isError: true, structuredContent: { result: rows } });
    expect(textsOf(result)).toEqual(['one is unreadable\n', JSON.stringify(rows)]);
  });

  test('that end in an error are an error, and only text', async () => {
    async function* source() {
      yield rows[0];
      throw new Error('lost');
    }
    const result = await resultOf(() => records(source()));
    expect([result.isError, result.structuredContent]).toEqual([true, undefined]);
    expect(textsOf(result)).toEqual(['tool: lost\n', '[{"id":1}]']);
  });

  test('past the limit keep their start as text, so that no part passes for the whole', async () => {
    const maxOutput = JSON.stringify(rows).length;
    expect((await resultOf(() => records(rows), { maxOutput })).structuredContent).toEqual({ result: rows });
    const result = await resultOf(() => records(rows), { maxOutput: maxOutput - 1 });
    expect([result.isError, result.structuredContent]).toEqual([undefined, undefined]);
    expect(textsOf(result)).toEqual(['[{"id":1},{"id":2}]', '[Records cut: these are the first 2 of 3.]']);
  });

  test('that never end are stopped, and their source is closed', async () => {
    const record = { text: 'x'.repeat(2 ** 20) };
    let isClosed = false;
    function* source() {
      try {
        for (;;) yield record;
      } finally {
        isClosed = true;
      }
    }
    const result = await resultOf(() => records(source()));
    expect([result.isError, textsOf(result)[0], isClosed]).toEqual([true, expect.stringContaining('stopped'), true]);
  });
});

describe('returns', () => {
  const returns = z.object({ id: z.number() });

  test.each([
    ['data of another shape', { value: { id: 'x' } }, 'data/id must be number'],
    ['no data', 'only text', 'gave none of the data'],
    ['too much data', { value: { id: 1234567890 } }, 'too large'],
    ['a failure with data of another shape', { value: { why: 1 }, exitCode: 3 }, 'exit code 3'],
  ])('makes %s an error with no structured half', async (_, reply, message) => {
    const result = await resultOf({ returns, run: () => reply }, { maxOutput: 12 });
    expect([result.isError, result.structuredContent]).toEqual([true, undefined]);
    expect(textsOf(result)[0]).toContain(message);
  });

  test('keeps the data of a failure where it fits', async () => {
    const result = await resultOf({ returns, run: () => ({ value: { id: 1 }, exitCode: 1 }) });
    expect(result).toMatchObject({ isError: true, structuredContent: { id: 1 } });
  });

  test('that is no valid schema is left out with a warning', async () => {
    const app = serving({ returns: { $ref: '#/nowhere' }, run: () => ({ value: { id: 1 } }) });
    const { results, stderr } = await exchange(app, [{ method: 'tools/list' }, calling('it')]);
    expect([results[0].tools[0].outputSchema, results[1].structuredContent]).toEqual([undefined, { id: 1 }]);
    expect(stderr).toContain("warning: 'it' has no output schema");
  });
});

describe('output() and json()', () => {
  const use = [output({ default: 'csv' }), json(), config()];
  const withFile = (text) => ['--config', scratch({ 'c.json': text }).path('c.json')];

  test('add no parameters', async () => {
    expect((await listed(serving(() => '', { options: ['json'] }, use)))[0].inputSchema.properties).toEqual({});
    expect((await serving(() => '', { options: ['fields'] }, use).invoke(['mcp'])).stderr).toContain('always JSON');
  });

  test.each([
    ['by default', []],
    ['for --json', ['--json']],
    ['for --format', ['--format=json']],
    ['for config', withFile('{ "json": true, "format": "tsv" }')],
  ])('change no call %s', async (_, args) => {
    const commands = { list: () => records(rows), text: () => 'plain', fail: () => Promise.reject(new Error('no')) };
    const calls = Object.keys(commands).map((name) => calling(name));
    const { results } = await exchange(appOf({ expose: 'all' }, { use, commands }), calls, { args });
    expect(results.map(textsOf)).toEqual([[JSON.stringify(rows)], ['plain\n'], ['tool: no\n']]);
  });

  test('a listed json is still accepted', async () => {
    const app = serving(() => ({ value: { id: 1 } }), { options: ['json'] }, use);
    expect(textsOf(await callOnce(app, 'it', { json: true }))).toEqual(['{"id":1}']);
  });
});

test('a result has no lone surrogate', async () => {
  const app = appOf(
    { expose: 'all' },
    { commands: { cut: () => ({ stdout: 'a\ud83d', value: { '\ud83d': ['\ude00'] } }) } },
  );
  const { content, structuredContent } = await callOnce(app, 'cut');
  expect(structuredContent).toEqual({ '\ufffd': ['\ufffd'] });
  expect(content[0].text).toBe('a\ufffd');
});

test('a result that its own schema accepts is given, and its listed schema has no format to refuse it by', async () => {
  const value = { link: 'https://example.com/Köln' };
  const app = appOf(
    { expose: 'all' },
    { commands: { go: { returns: z.object({ link: z.url() }), run: () => ({ value }) } } },
  );
  expect((await callOnce(app, 'go')).structuredContent).toEqual(value);
  expect((await listed(app))[0].outputSchema.properties.link).toEqual({ type: 'string' });
});

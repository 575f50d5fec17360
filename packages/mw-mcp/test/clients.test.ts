import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { Client as FirstClient } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport as FirstTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { cleanEnv, site } from '../../../test/support/site.js';

const folder = site({
  'tool.mjs': `
    import { createApp } from '@conrack/core';
    import { capture } from '@conrack/mw-capture';
    import { commands } from '@conrack/mw-commands';
    import { mcp } from '@conrack/mw-mcp';
    import { options } from '@conrack/mw-options';
    import { output, records } from '@conrack/mw-output';
    import { prompt } from '@conrack/mw-prompt';
    import { z } from '${pathToFileURL(createRequire(import.meta.url).resolve('zod'))}';
    const Job = z.object({ id: z.bigint(), at: z.date() }).meta({ id: 'Job' });
    const Tree = z.object({ get children() { return z.array(Tree); } });
    const job = { id: 1n, at: new Date(0) };
    const giving = (returns, value) => ({ returns, run: () => ({ value }) });
    const jobs = (rows) => ({ returns: z.array(Job), run: () => records(rows()) });
    let finish;
    await createApp({
      name: 'tool',
      use: [options(), commands(), capture(), output(), prompt(), mcp({ expose: 'all', isolate: !process.env.ONE })],
      commands: {
        jobs: jobs(() => [job]),
        tree: giving(Tree, { children: [{ children: [] }] }),
        trees: giving(z.array(Tree), [{ children: [{ children: [] }] }]),
        pair: giving(z.tuple([z.string()], z.number()), ['a', 1]),
        either: giving(z.union([z.object({ a: z.number() }), z.string()]), { a: 1 }),
        nothing: giving(z.string().nullable(), null),
        zero: giving({ type: 'integer' }, 0),
        open: giving({ type: 'object', properties: { any: true } }, { any: 1 }),
        wrong: giving(Job, { id: 'x' }),
        failed: { returns: Job, run: () => ({ value: { why: 'no' }, exitCode: 1 }) },
        lost: jobs(function* () { yield job; throw new Error('lost'); }),
        many: jobs(function* () { for (let count = 0; count < 5000; count++) yield job; }),
        async work({ data }) {
          (await data.progress('Working', 2)).advance();
          await new Promise((done) => { finish = done; });
          return 'done';
        },
        finish: () => finish(),
      },
    }).main();`,
});

const identity = { name: 'test', version: '1' };
const start = (env) => ({ command: process.execPath, args: [folder.path('tool.mjs'), 'mcp'], env: cleanEnv(env) });
const wrapped = (result) => ({ result });

function secondSdk(mode, env) {
  const client = new Client(identity, { versionNegotiation: { mode } });
  const call = (name, settings) => client.callTool({ name }, settings);
  return { client, call, transport: new StdioClientTransport(start(env)) };
}

function firstSdk() {
  const client = new FirstClient(identity);
  const call = (name, settings) => client.callTool({ name }, undefined, settings);
  return { client, call, transport: new FirstTransport(start()) };
}

// Once it has listed the tools, each client throws for a result that does not fit its schema.
describe.each([
  ['@modelcontextprotocol/client, 2026', () => secondSdk({ pin: '2026-07-28' }), (data) => data],
  ['@modelcontextprotocol/client, 2025, one process', () => secondSdk('legacy', { ONE: '1' }), wrapped],
  ['@modelcontextprotocol/sdk', firstSdk, wrapped],
])('%s', (_, create, asSent) => {
  const { client, call, transport } = create();
  let tools: { name: string; outputSchema?: object }[];
  beforeAll(async () => {
    await client.connect(transport);
    ({ tools } = await client.listTools());
  }, 60_000);
  afterAll(() => client.close());

  test('is told the schema of each command that has one', () => {
    expect(tools.filter(({ outputSchema }) => !outputSchema).map(({ name }) => name)).toEqual(['work', 'finish']);
  });

  test.each([
    ['jobs', asSent([{ id: '1', at: '1970-01-01T00:00:00.000Z' }])],
    ['tree', { children: [{ children: [] }] }],
    ['trees', asSent([{ children: [{ children: [] }] }])],
    ['pair', asSent(['a', 1])],
    ['either', asSent({ a: 1 })],
    ['nothing', asSent(null)],
    ['zero', asSent(0)],
    ['open', { any: 1 }],
  ])('accepts the data of %s', async (name, data) => {
    const { isError, structuredContent } = await call(name);
    expect([isError, structuredContent]).toEqual([undefined, data]);
  });

  test.each([
    ['wrong', 'does not fit'],
    ['failed', 'exit code 1'],
    ['lost', 'lost'],
    ['many', 'too large'],
  ])('reads the error of %s', async (name, message) => {
    const { isError, content } = await call(name);
    expect([isError, content[0].text]).toEqual([true, expect.stringContaining(message)]);
  });

  test('hears of progress while the call runs', async () => {
    const heard = [];
    const working = call('work', { onprogress: (notice) => heard.push(notice) });
    await vi.waitFor(() => expect(heard[1]).toMatchObject({ progress: 1, total: 2, message: 'Working' }), 20_000);
    await call('finish');
    expect((await working).content).toEqual([{ type: 'text', text: 'done\n' }]);
  });
});

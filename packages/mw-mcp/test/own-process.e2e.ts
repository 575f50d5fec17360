import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { expect, onTestFinished, test, vi } from 'vitest';
import { cleanEnv, site } from '../../../test/support/site.js';

const folder = site({
  'sub/.keep': '',
  'tool.mjs': `
    import { execFileSync, execSync } from 'node:child_process';
    import fs from 'node:fs';
    import { output, records } from '@conrack/mw-output';
    import { mcp } from '@conrack/mw-mcp';
    import { createApp, standard } from '@conrack/standard';
    const sleep = (ms) => new Promise((done) => setTimeout(done, ms));
    let count = 0;
    const token = { secret: true, env: 'TOKEN' };
    const region = { name: 'region', options: { region: {}, key: { secret: true } } };
    await createApp({
      name: 'tool',
      use: [standard(), output(), region, mcp({ expose: 'all', ...JSON.parse(process.env.SETTINGS) })],
      commands: {
        count: () => String(++count),
        alone: { meta: { mcp: { isolate: 'call' } }, run: () => String(++count) },
        shared: { meta: { mcp: { isolate: false } }, run: () => String(++count) },
        move: () => process.chdir('sub'),
        look: ({ options }) => ({ value: { cwd: process.cwd(), stdin: fs.readFileSync(0, 'utf8'), argv: process.argv.slice(2), options } }),
        late() {
          execSync('echo child', { stdio: 'inherit' });
          setTimeout(() => { console.log('late'); process.exitCode = 3; }, 100);
        },
        rows: () => records([{ id: 1 }, { id: 2 }]),
        async steps({ host }) { host.reportProgress({ text: 'half', done: 1, total: 2 }); await sleep(300); return 'done'; },
        wrong: { options: { size: { type: 'integer', max: 3 } }, run: () => 'ran' },
        leak: { options: { token }, run: ({ options }) => execFileSync('false', [options.token]) },
        block() { fs.writeFileSync('pid', String(process.pid)); for (;;); },
        killed: () => void process.kill(process.pid, 'SIGKILL'),
        async busy() { const start = Date.now(); await sleep(300); return { value: { start, end: Date.now() } }; },
      },
    }).main();`,
});

async function connect(settings = { isolate: 'call' }, words = []) {
  const env = cleanEnv({ SETTINGS: JSON.stringify(settings), TOKEN: 'hunter2-token' });
  const args = ['tool.mjs', ...words, 'mcp'];
  const transport = new StdioClientTransport({ command: process.execPath, args, env, cwd: folder.dir, stderr: 'pipe' });
  const client = new Client({ name: 'test', version: '1' });
  await client.connect(transport);
  onTestFinished(() => client.close());
  const call = (name, given = {}, options = {}) => client.callTool({ name, arguments: given }, options);
  const text = async (...words) => (await call(...words)).content.map((each) => each.text).join('');
  return { call, text };
}

test.each([
  [{ isolate: 'call' }, ['1', '1', '1', '1', '1', '2']],
  [{}, ['1', '2', '1', '1', '3', '4']],
])('with %j, and meta.mcp.isolate, the calls count %j', async (settings, expected) => {
  const { text } = await connect(settings);
  const counts = [];
  for (const name of ['count', 'count', 'alone', 'alone', 'shared', 'shared']) counts.push((await text(name)).trim());
  expect(counts).toEqual(expected);
});

test("a call has its own folder and an empty stdin, and inherits the server's flags outside argv", async () => {
  const { call } = await connect(undefined, ['--region', 'eu', '--key', 'open-sesame']);
  await call('move');
  expect((await call('look')).structuredContent).toMatchObject({
    cwd: folder.dir,
    stdin: '',
    argv: ['--conrack-call'],
    options: { region: 'eu' },
  });
});

test("the result has children's output, late output and the process's exit code", async () => {
  const { call } = await connect();
  const { isError, content } = await call('late');
  expect(isError).toBe(true);
  expect(content.map(({ text }) => text).join('')).toContain('child\nlate\n');
});

test('data, progress and errors arrive as they do from a shared call', async () => {
  const results = [];
  for (const settings of [{}, { isolate: 'call' }]) {
    const { call } = await connect(settings);
    const progress = [];
    const steps = await call('steps', {}, { onprogress: (notice) => progress.push(notice) });
    results.push([steps, progress, await call('rows'), await call('wrong', { size: 4 }), await call('leak')]);
  }
  expect(results[1]).toEqual(results[0]);
  expect(results[1]).toMatchObject([{}, [{ message: 'half' }], {}, { isError: true }, { isError: true }]);
  expect(JSON.stringify(results)).not.toContain('hunter2');
});

test('a cancelled call is stopped, even if it blocks', async () => {
  const { call, text } = await connect();
  const controller = new AbortController();
  const blocked = call('block', {}, { signal: controller.signal });
  const pid = await vi.waitFor(() => Number(folder.read('pid')) || expect.unreachable(), 20_000);
  controller.abort();
  await expect(blocked).rejects.toThrow();
  await vi.waitFor(() => expect(() => process.kill(pid, 0)).toThrow('ESRCH'), 20_000);
  expect(await text('count')).toBe('1\n');
});

test('a call that is killed is an error that names the signal', async () => {
  const { text } = await connect();
  expect(await text('killed')).toContain('SIGKILL');
});

test('calls past the limit wait for their turn', async () => {
  const { call } = await connect({ isolate: 'call', concurrency: 1 });
  const [first, second] = (await Promise.all([call('busy'), call('busy')])).map((each) => each.structuredContent);
  expect(second.start).toBeGreaterThanOrEqual(first.end);
});

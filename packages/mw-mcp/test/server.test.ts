import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { startServer } from '../../../test/support/mcp-server.js';
import { keys, onTerminal } from '../../../test/support/pty.js';
import { cleanEnv, node, site } from '../../../test/support/site.js';

const folder = site({
  'noisy.mjs': `
    console.log('loading');
    export default () => {
      console.log('stray');
      process.stdout.write('{"half');
      setTimeout(() => console.log('late'), 200);
      return 'clean';
    };`,
  'tool.mjs': `
    import { createApp } from '@conrack/core';
    import { commands } from '@conrack/mw-commands';
    import { mcp } from '@conrack/mw-mcp';
    import { options } from '@conrack/mw-options';
    let open;
    const gate = new Promise((done) => { open = done; });
    await createApp({
      name: 'tool',
      use: [options(), commands(), mcp({ expose: 'all' })],
      commands: {
        greet: {
          options: { name: { positional: true, required: true } },
          run: ({ options }) => ({ stdout: 'Hello ' + options.name, value: options }),
        },
        list: () => ({ value: [1, 2] }),
        fail: () => ({ stderr: 'no', exitCode: 3 }),
        noisy: { load: () => import('./noisy.mjs') },
        look: async ({ stdin, terminal, host }) => ({ value: { text: await stdin.text(), terminal, host: Object.keys(host) } }),
        wait: () => gate.then(() => 'through'),
        open: () => open(),
        stubborn({ signal, onClose }) {
          signal.addEventListener('abort', () => console.error('aborted'));
          onClose(() => console.error('closed'));
          console.error('started');
          return new Promise(() => setInterval(() => {}, 1000));
        },
      },
    }).main();`,
  'no-sdk.mjs': `
    export const resolve = (name, context, next) => {
      if (name.startsWith('@modelcontextprotocol')) throw new Error('loaded the SDK');
      return next(name, context);
    };`,
  'register.mjs': `import { register } from 'node:module'; register('./no-sdk.mjs', import.meta.url);`,
});
const tool = folder.path('tool.mjs');
const patiently = { timeout: 20_000 };

describe.each([
  ['the current protocol', { pin: '2026-07-28' }, /^2026-07-28$/, [1, 2]],
  ['the initialize protocol', 'legacy', /^2025-/, { result: [1, 2] }],
])('the official client, with %s', (_, mode, version, list) => {
  async function connect() {
    const env = cleanEnv({ FORCE_COLOR: '1' });
    const transport = new StdioClientTransport({ command: process.execPath, args: [tool, 'mcp'], env, stderr: 'pipe' });
    const log = [];
    transport.stderr.on('data', (data) => log.push(data));
    const client = new Client({ name: 'test', version: '1' }, { versionNegotiation: { mode } });
    await client.connect(transport);
    onTestFinished(() => client.close());
    const call = (name, given = {}, options = {}) => client.callTool({ name, arguments: given }, options);
    const logged = (text) => vi.waitFor(() => expect(log.join('')).toContain(text), patiently);
    return { client, call, logged };
  }

  test('lists and calls tools', async () => {
    const { client, call } = await connect();
    expect(client.getNegotiatedProtocolVersion()).toMatch(version);
    expect((await client.listTools()).tools[0]).toMatchObject({ name: 'greet', inputSchema: { required: ['name'] } });
    expect(await call('greet', { name: '--help' })).toMatchObject({
      content: [{ text: 'Hello --help' }, { text: '{"name":"--help"}' }],
      structuredContent: { name: '--help' },
    });
    expect((await call('list')).structuredContent).toEqual(list);
    expect(await call('fail')).toMatchObject({ isError: true, content: [{ text: 'no' }] });
    await expect(call('mcp')).rejects.toThrow("unknown tool 'mcp'");
    expect((await call('look')).structuredContent).toEqual({
      text: '',
      terminal: { stdin: false, stdout: false, stderr: false, columns: 80, color: false, stderrColor: false },
      host: ['notify'],
    });
  });

  test('runs calls at once, and cancels one alone', async () => {
    const { call, logged } = await connect();
    const controller = new AbortController();
    const waiting = call('wait');
    const stubborn = call('stubborn', {}, { signal: controller.signal });
    await logged('started');
    controller.abort();
    await expect(stubborn).rejects.toThrow();
    await logged('aborted\nclosed');
    await call('open');
    expect((await waiting).content[0].text).toBe('through\n');
  });
});

const start = () => startServer([process.execPath, tool, 'mcp']);

test('stdout holds only the protocol, whenever a command prints', async () => {
  const { call, seen, logged, end } = start();
  await call('noisy');
  await logged('late');
  expect(await end()).toEqual([0, null]);
  expect(JSON.parse(seen.stdout).result.content).toEqual([{ type: 'text', text: 'clean\n' }]);
  expect(seen.stderr).toBe('loading\nstray\n{"halflate\n');
});

test.each([
  ['its input ends', ({ child }) => child.stdin.end(), [0, null]],
  ['it is terminated', ({ child }) => child.kill('SIGTERM'), [null, 'SIGTERM']],
  ['it is interrupted', ({ child }) => child.kill('SIGINT'), [null, 'SIGINT']],
  ['it is hung up on', ({ child }) => child.kill('SIGHUP'), [null, 'SIGHUP']],
  ['it is killed', ({ child }) => child.kill('SIGKILL'), [null, 'SIGKILL']],
  ['its reader goes', ({ child, send }) => child.stdout.destroy() && send('list'), [0, null]],
])('exits when %s, closing a call that ignores its signal', async (_, end, ending) => {
  const server = start();
  server.send('stubborn');
  await server.logged('started');
  end(server);
  expect(await server.closed).toEqual(ending);
  expect(server.seen.stderr).toBe('loading\nstarted\naborted\nclosed\n');
});

test('tells a person at a terminal what it is waiting for', async () => {
  const terminal = onTerminal(process.execPath, [tool, 'mcp']);
  await terminal.waitFor('serving 8 tools');
  terminal.type(keys.ctrlD);
  expect((await terminal.exited).exitCode).toBe(0);
});

test('only the mcp command loads the SDK', () => {
  const env = { NODE_OPTIONS: `--import=${folder.path('register.mjs')}` };
  expect(node(tool, ['greet', 'Ada'], { env }).stdout).toBe('Hello Ada');
  expect(node(tool, ['mcp'], { env }).stderr).toContain('loaded the SDK');
});

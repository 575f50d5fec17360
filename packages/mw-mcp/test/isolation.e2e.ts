// The second process, which keeps handlers and their children from the protocol's streams.
import { describe, expect, test } from 'vitest';
import { startServer } from '../../../test/support/mcp-server.js';
import { node, site } from '../../../test/support/site.js';

const folder = site({
  'preload.cjs': 'globalThis.preloaded = true;',
  'app.mjs': `
    import { execSync, spawn } from 'node:child_process';
    import { once } from 'node:events';
    import fs from 'node:fs';
    import { text } from 'node:stream/consumers';
    import { createApp } from '@conrack/core';
    import { commands } from '@conrack/mw-commands';
    import { config } from '@conrack/mw-config';
    import { mcp } from '@conrack/mw-mcp';
    import { options } from '@conrack/mw-options';
    const { stdin } = process;
    const { writeSync } = fs;
    export default (settings) => createApp({
      name: 'tool',
      use: [options(), commands(), config(), mcp({ expose: 'all', ...settings })],
      commands: {
        pid: () => String(process.pid),
        echo: { options: { text: {} }, run: ({ options }) => options.text },
        facts: () => JSON.stringify([process.argv.slice(2), process.cwd(), process.env.TOKEN, globalThis.preloaded]),
        env: () => execSync('env'),
        async child() { await once(spawn('sh', ['-c', 'cat; printf child'], { stdio: 'inherit' }), 'close'); },
        descriptor: () => fs.readFileSync(0),
        device() { execSync('cat /dev/stdin; printf device >> /dev/stdout || true', { stdio: 'inherit' }); },
        reference() { writeSync(1, 'reference'); return text(stdin); },
        stream: () => text(process.stdin),
        close() { fs.closeSync(0); },
        exit: () => process.exit(7),
        crash: () => void process.kill(process.pid, 'SIGKILL'),
        spin() { console.error('spinning'); while (true); },
      },
    });`,
  'tool.mjs': "import app from './app.mjs'; await app().main();",
});

let count = 0;
const program = (source) => folder.write(`${count++}.mjs`, `import app from './app.mjs';\n${source}`);
const start = (words, settings) => startServer([process.execPath, ...words], { cwd: folder.dir, ...settings });
const isIsolated = async ({ call, child }) => Number((await call('pid')).text) !== child.pid;

test.each(['child', 'descriptor', 'device', 'reference', 'stream', 'close'])(
  'a handler cannot reach the protocol by way of: %s',
  async (way) => {
    const { call, end } = start(['tool.mjs', 'mcp']);
    expect(await call(way)).toEqual({ text: '', isError: false });
    expect((await call('echo', { text: 'next' })).text).toBe('next\n');
    expect(await end()).toEqual([0, null]);
  },
);

test('long messages pass whole in both directions', async () => {
  const { call } = start([program('await app({ maxOutput: 1e7 }).main();'), 'mcp']);
  const texts = ['é\u2028😀'.repeat(200_000), 'b'.repeat(300_000)];
  const results = await Promise.all(texts.map((text) => call('echo', { text })));
  expect(results.map(({ text }, place) => text === `${texts[place]}\n`)).toEqual([true, true]);
});

test('the second process is started as the first was, whatever the program has changed since', async () => {
  const file = program(`
    const { TOKEN } = process.env;
    delete process.env.TOKEN;
    globalThis.preloaded &&= TOKEN;
    process.argv.push('added');
    process.chdir('node_modules');
    await app().main(['mcp']);`);
  const server = start(['--require', './preload.cjs', file, 'given'], { env: { TOKEN: 'secret' } });
  expect(await isIsolated(server)).toBe(true);
  const facts = JSON.parse((await server.call('facts')).text);
  expect(facts).toEqual([['given', 'added'], folder.path('node_modules'), null, 'secret']);
  expect((await server.call('env')).text).not.toContain('CONRACK');
});

test('a marker that was meant for another process is ignored', async () => {
  expect(await isIsolated(start(['tool.mjs', 'mcp'], { env: { CONRACK_MCP_PARENT: '{"pid":1}' } }))).toBe(true);
});

describe('the end of the second process', () => {
  test.each([
    ['exit', 7, ''],
    ['crash', 137, 'tool: the server was ended by SIGKILL\n'],
  ])('by %s is the end of the first', async (name, exitCode, stderr) => {
    const { send, closed, seen } = start(['tool.mjs', 'mcp']);
    send(name);
    expect([await closed, seen.stderr]).toEqual([[exitCode, null], stderr]);
  });

  test('follows that of the first, even while a handler blocks', async () => {
    const { send, logged, child, closed } = start(['tool.mjs', 'mcp']);
    send('spin');
    await logged('spinning');
    child.kill('SIGKILL');
    expect(await closed).toEqual([null, 'SIGKILL']);
  });

  test('is left to the program when it listens for a signal', async () => {
    const file = program(`process.on('SIGHUP', () => console.error('reload ' + process.pid)); await app().main();`);
    const { call, logged, child } = start([file, 'mcp']);
    const { text } = await call('pid');
    child.kill('SIGHUP');
    await logged(`reload ${text}`);
    expect((await call('pid')).text).toBe(text);
  });

  test('by a mistake in the settings is reported once', () => {
    const { stderr, status } = node(program(`await app({ isolate: 'no' }).main();`), ['mcp'], { input: '' });
    expect([stderr.match(/set isolate/g).length, status]).toEqual([1, 70]);
  });
});

describe('the first process serves', () => {
  const inWorker = `
    import { isMainThread, Worker } from 'node:worker_threads';
    if (isMainThread) process.stdin.pipe(new Worker(new URL(import.meta.url), { stdin: true }).stdin);
    else await app().main(['mcp']);`;

  test.each([
    ['with isolate: false', [program('await app({ isolate: false }).main();'), 'mcp'], {}],
    ['in a Worker', [program(inWorker)], {}],
    ['when it was forked', ['tool.mjs', 'mcp'], { stdio: ['pipe', 'pipe', 'pipe', 'ipc'] }],
    ['under a debugger', ['--inspect=127.0.0.1:0', 'tool.mjs', 'mcp'], {}],
  ])('%s', async (_, words, settings) => {
    const server = start(words, settings);
    expect(await isIsolated(server)).toBe(false);
    expect(await server.call('stream')).toEqual({ text: '', isError: false });
    expect(server.seen.stderr).not.toContain('warning');
  });

  test('when a file is given as a pipe, which it has read already', async () => {
    const line = 'exec "$0" tool.mjs mcp --config <(echo {})';
    expect(await isIsolated(startServer(['bash', '--norc', '-c', line, process.execPath], { cwd: folder.dir }))).toBe(
      false,
    );
  });

  test('with a warning, when the program refuses to run twice', async () => {
    const file = program(`
      import fs from 'node:fs';
      if (fs.existsSync('lock')) process.exit(9);
      fs.writeFileSync('lock', '');
      await app().main();`);
    const server = start([file, 'mcp']);
    expect(await isIsolated(server)).toBe(false);
    expect(server.seen.stderr).toMatch(/^tool: warning: .*exit code 9.*isolate: false\n$/);
    expect(await server.end()).toEqual([0, null]);
  });
});

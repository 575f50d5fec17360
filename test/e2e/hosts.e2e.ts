import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { startServer } from '../support/mcp-server.js';
import { keys, onTerminal } from '../support/pty.js';
import { checkout, node, site } from '../support/site.js';

const folder = site({
  'stamp.mjs': `export default {
    name: 'stamp',
    provide: () => ({ greeting: 'Hello' }),
    run: async (_, next) => (await next()).mapLines((line) => '* ' + line).append('stamped'),
  };`,
  'app.mjs': `
    import { createApp } from '@conrack/core';
    import commands from '@conrack/mw-commands';
    import mcp from '@conrack/mw-mcp';
    import options from '@conrack/mw-options';
    import repl from '@conrack/mw-repl';
    import stamp from './stamp.mjs';
    const greet = {
      options: { name: { positional: true, required: true }, times: { type: 'integer' } },
      *run({ options, data }) { for (let at = 0; at < options.times; at++) yield data.greeting + ' ' + options.name; },
    };
    export default createApp({ name: 'tool', version: '1.0.0', use: [stamp, options(), commands(), repl(), mcp({ expose: ['greet'] })], commands: { greet } });`,
  'bin.mjs': "import app from './app.mjs'; await app.main();",
  'ordinary.mjs': `
    import { execSync } from 'node:child_process';
    import fs from 'node:fs';
    import readline from 'node:readline/promises';
    import { text } from 'node:stream/consumers';
    import { pipeline } from 'node:stream/promises';
    import { setTimeout as sleep } from 'node:timers/promises';
    import { createApp } from '@conrack/core';
    import capture from '@conrack/mw-capture';
    import commands from '@conrack/mw-commands';
    import completion from '@conrack/mw-completion';
    import { decorate, json } from '@conrack/mw-decorate';
    import mcp from '@conrack/mw-mcp';
    import options from '@conrack/mw-options';
    import prompt from '@conrack/mw-prompt';
    import repl from '@conrack/mw-repl';
    const { CAPTURE, NOISE, INVOKE } = process.env;
    const noise = { name: 'noise', run(request, next) { console.log('middleware'); return next(); } };
    const noisy = NOISE ? [noise, decorate({ first: true, header: 'Header', footer: 'Footer' })] : [];
    if (NOISE) console.log('start-up');
    let release;
    const released = new Promise((done) => { release = done; });
    const fail = () => { throw new Error('stray'); };
    const app = createApp({
      name: 'tool',
      use: [options(), commands(), CAPTURE ? capture() : [], noisy, json(), prompt(), completion(), repl({ history: false }), mcp({ expose: 'all' })],
      commands: {
        ping: () => 'pong',
        log() { console.log('logged'); return 'returned'; },
        async pipe() { await pipeline(['piped\\n'], process.stdout); return 'returned'; },
        exits() { console.log('before'); process.exit(3); },
        exitCode() { process.exitCode = 4; return 'returned'; },
        stdin: async () => 'read ' + JSON.stringify(await text(process.stdin)),
        rejection() { Promise.reject(new Error('stray')); return 'returned'; },
        timer() { setTimeout(fail); return 'returned'; },
        stuck: () => new Promise(() => setTimeout(fail, 5)),
        slow: () => sleep(150, 'returned'),
        later() { released.then(() => { process.exitCode = 5; fail(); }); setInterval(() => {}, 1000); },
        release() { release(); return sleep(20, 'released'); },
        async question() {
          const editor = readline.createInterface({ input: process.stdin, output: process.stdout });
          const answer = await editor.question('Who? ');
          editor.close();
          return 'Hello ' + answer;
        },
        key: () => new Promise((done) => { process.stdin.setRawMode(true).on('data', (key) => done('pressed ' + key)); console.log('Press'); }),
        blocks() { console.log('first'); execSync('echo second', { stdio: 'inherit' }); },
        everything({ onClose }) {
          console.log('log');
          fs.writeSync(1, 'descriptor\\n');
          execSync('echo child', { stdio: 'inherit' });
          onClose(() => console.log('closed'));
          setTimeout(() => console.log('late'), 30);
          return { value: { ok: true } };
        },
        broken() { setTimeout(() => console.log('late')); throw new Error('broken'); },
        pick: { load: async () => (console.log('loaded'), {
          options: { fruit: { complete() { console.log('looking'); setInterval(() => console.log('late'), 1); return ['fig']; } } },
          run() {},
        }) },
      },
    });
    if (!INVOKE) await app.main();
    else {
      process.on('unhandledRejection', ({ message }) => console.error('the caller hears of ' + message));
      console.log(JSON.stringify(await app.invoke(process.argv.slice(2), { stdin: 'input' })));
    }`,
});

test('one command behind one third-party middleware gives the same from the process, invoke, the REPL and MCP', async () => {
  const bin = folder.path('bin.mjs');
  const args = ['greet', 'Ada L', '--times', '2'];
  const { default: app } = await import(pathToFileURL(folder.path('app.mjs')).href);

  const require = createRequire(path.join(checkout, 'packages/mw-mcp/package.json'));
  const client = new (require('@modelcontextprotocol/client').Client)({ name: 'test', version: '1' });
  const { StdioClientTransport } = require('@modelcontextprotocol/client/stdio');
  await client.connect(new StdioClientTransport({ command: process.execPath, args: [bin, 'mcp'] }));
  const { content } = await client.callTool({ name: 'greet', arguments: { name: 'Ada L', times: 2 } });
  await client.close();

  expect([
    node(bin, args).stdout,
    (await app.invoke(args)).stdout,
    node(bin, ['repl'], { input: 'greet "Ada L" --times 2\n' }).stdout,
    content[0].text,
  ]).toEqual(Array(4).fill('* Hello Ada L\n* Hello Ada L\nstamped\n'));
});

const ordinary = folder.path('ordinary.mjs');
const run = (line, env, input) => node(ordinary, line.split(' '), { env, input });
const serve = (env) => startServer([process.execPath, ordinary, 'mcp'], { env });
const CAPTURE = { CAPTURE: '1' };
const WITH_AND_WITHOUT = [
  ['with capture()', CAPTURE],
  ['without capture()', {}],
];

async function typeAt(env) {
  const terminal = onTerminal(process.execPath, [ordinary, 'repl'], { env });
  await terminal.waitFor('tool>');
  async function enter(typed, wanted) {
    terminal.type(typed);
    await terminal.waitFor(new RegExp(`${wanted}\\s*\\ntool> ?$`));
  }
  return { ...terminal, enter };
}

describe('ordinary Node code under capture()', () => {
  const KINDS = [
    ['log', 'logged\nreturned\n', 0],
    ['pipe', 'piped\nreturned\n', 0],
    ['exits', 'before\n', 3],
    ['exitCode', 'returned\n', 4],
  ];

  describe.each(KINDS)('%s', (kind, stdout, exitCode) => {
    test('on the process', () => expect(run(kind, CAPTURE)).toMatchObject({ stdout, stderr: '', status: exitCode }));

    test('under invoke', () => {
      const caller = run(kind, { ...CAPTURE, INVOKE: '1' });
      expect([JSON.parse(caller.stdout), caller.status]).toEqual([{ stdout, stderr: '', exitCode }, 0]);
    });

    test('in a REPL script', () => {
      expect(run('repl', CAPTURE, `${kind}\nping`)).toMatchObject({ stdout: `${stdout}pong\n`, status: exitCode });
    });
  });

  test('in MCP calls, all at once', async () => {
    const server = serve(CAPTURE);
    const results = await Promise.all(KINDS.map(([kind]) => server.call(kind)));
    const failure = (exitCode) => (exitCode ? `The command failed with exit code ${exitCode}.` : '');
    expect(results).toEqual(KINDS.map(([, text, code]) => ({ text: failure(code) + text, isError: !!code })));
    expect(await server.end()).toEqual([0, null]);
  });

  test('in the lines of a REPL at a terminal', async () => {
    const { enter, type, exited } = await typeAt(CAPTURE);
    for (const [kind, stdout] of KINDS) await enter(`${kind}\r`, `${kind}\n${stdout.trim()}`);
    type(keys.ctrlD);
    expect((await exited).exitCode).toBe(0);
  });

  test.each([
    ['the process', 'blocks', undefined],
    ['a REPL', 'repl', 'blocks'],
  ])('a log leaves before the handler blocks, on %s', (_, line, input) => {
    expect(run(line, CAPTURE, input).stdout).toBe('first\nsecond\n');
  });
});

describe('process.stdin', () => {
  test('is the input of the process and of invoke', () => {
    expect(run('stdin', CAPTURE, 'input').stdout).toBe('read "input"\n');
    expect(JSON.parse(run('stdin', { ...CAPTURE, INVOKE: '1' }).stdout).stdout).toBe('read "input"\n');
  });

  test.each(WITH_AND_WITHOUT)('is empty in a REPL script and an MCP call, %s', async (_, env) => {
    expect(run('repl', env, 'stdin\nping').stdout).toBe('read ""\npong\n');
    expect((await serve(env).call('stdin')).text).toBe('read ""\n');
  });

  test('is the keyboard in a captured REPL line, and the REPL gets it back', async () => {
    const { enter, type, waitFor } = await typeAt(CAPTURE);
    await enter(`stdin\ronx\x7fe\r${keys.ctrlD}`, 'read "one\\\\n"');
    type('question\r');
    await waitFor('Who?');
    await enter('Ada\r', 'Who\\? Ada\nHello Ada');
    type('key\r');
    await waitFor('Press');
    await enter('k', 'pressed k');
    await enter(`stdin\rhalf\r${keys.ctrlC}`, 'half');
    await enter('ping\r', 'pong');
  });
});

const STRAY = ['rejection', 'timer', 'stuck'];

describe.each(WITH_AND_WITHOUT)('a stray error or exit code, %s,', (_, env) => {
  test('fails the process, and under invoke is the caller’s', () => {
    expect(run('rejection', env)).toMatchObject({ stderr: 'tool: stray\n', status: 1 });
    expect(run('rejection', { ...env, INVOKE: '1' }).stderr).toBe('the caller hears of stray\n');
  });

  test.each([...STRAY.map((kind) => [kind, 1]), ['exitCode', 4]])('fails one line of a script: %s', (kind, status) => {
    const stderr = `tool: line 1: ${kind === 'exitCode' ? 'failed with exit code 4' : 'stray'}\n`;
    expect(run('repl', env, `${kind}\nping`)).toMatchObject({
      stdout: expect.stringMatching(/pong\n$/),
      stderr,
      status,
    });
  });

  test('fails one line at a terminal', async () => {
    const { enter, type, exited } = await typeAt(env);
    for (const kind of STRAY) await enter(`${kind}\r`, `${kind}\n(returned\n)?tool: stray`);
    await enter('exitCode\r', 'exitCode\nreturned');
    await enter('later\r', 'later');
    await enter('release\r', 'failed after it had ended:\ntool: stray\nreleased');
    type('quit\r');
    expect((await exited).exitCode).toBe(0);
  });

  test('fails one of several MCP calls that run at once', async () => {
    const server = serve(env);
    const kinds = ['slow', ...STRAY, 'exitCode', 'ping'];
    expect(await Promise.all(kinds.map((kind) => server.call(kind)))).toEqual([
      { text: 'returned\n', isError: false },
      ...STRAY.map(() => ({ text: expect.stringMatching(/^tool: stray\n/), isError: true })),
      { text: 'The command failed with exit code 4.returned\n', isError: true },
      { text: 'pong\n', isError: false },
    ]);
    expect(await server.end()).toEqual([0, null]);
  });

  test('that comes later is reported, and fails neither the next call nor the server', async () => {
    const server = serve(env);
    expect((await server.call('later')).isError).toBe(false);
    expect(await server.call('release')).toEqual({ text: 'released\n', isError: false });
    expect(await server.end()).toEqual([0, null]);
    expect(server.seen.stderr).toMatch(/'later' failed after it had ended:\ntool: stray\n.*process.exitCode to 5/);
  });

  test('that comes later is reported, and fails neither the next line nor the script', () => {
    const stderr = expect.stringMatching(/line 1: .*had ended:\ntool: stray\n.*process.exitCode to 5/);
    expect(run('repl', env, 'later\nrelease')).toMatchObject({ stdout: 'released\n', stderr, status: 0 });
  });
});

describe.each(WITH_AND_WITHOUT)('stdout holds only what a machine reads, %s:', (_, capture) => {
  const env = { ...capture, NOISE: '1' };
  const linesOf = (text) => text.trim().split('\n').sort();

  test('a value under --json', () => {
    const { stdout, stderr } = run('everything --json', env);
    expect(stdout).toBe('{"ok":true}\n');
    expect(linesOf(stderr)).toEqual(['child', 'closed', 'descriptor', 'late', 'log', 'middleware', 'start-up']);
  });

  test.each(['broken --json', 'ping --json --nope', 'nope --json', 'completion nope', 'mcp --nope'])(
    'nothing for the error of %s',
    (line) => {
      const { stdout, stderr } = run(line, env);
      expect([stdout, stderr]).toEqual(['', expect.stringContaining('start-up')]);
    },
  );

  test('JSON for one line of a REPL, and no longer', () => {
    const { stdout, stderr } = run('repl', capture, 'log --json\nnope --json\nlog');
    const [document, logged] = capture.CAPTURE ? ['["logged","returned"]', ''] : ['["returned"]', 'logged\n'];
    expect([stdout, stderr.slice(0, stderr.indexOf('{'))]).toEqual([`${document}\nlogged\nreturned\n`, logged]);
  });

  test('a completion script', () => {
    const script = run('completion bash', {}).stdout;
    expect(run('completion bash', env)).toMatchObject({ stdout: script, stderr: 'start-up\n' });
  });

  test('a completion answer', () => {
    const { stdout, stderr, status } = run('--conrack-complete fish', {
      ...env,
      CONRACK_COMPLETE_LINE: 'tool pick --fruit f',
    });
    expect([stdout, status]).toEqual(['\0word\tfig\t\tfig\0', 0]);
    expect(stderr).toMatch(/^start-up\nloaded\nlooking\n/);
  });

  test('the protocol of MCP', async () => {
    const server = serve(env);
    await server.call('everything');
    await server.logged('late');
    await server.end();
    expect(JSON.parse(server.seen.stdout).result.structuredContent).toEqual({ ok: true });
  });
});

import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { keys, onTerminal } from '../../../test/support/pty.js';
import { checkout, cleanEnv, node, site } from '../../../test/support/site.js';

const folder = site();
fs.symlinkSync(path.join(checkout, 'packages/mw-capture/node_modules/pino'), folder.path('node_modules/pino'));
let count = 0;
const script = (source) =>
  folder.write(
    `${count++}.mjs`,
    `import { execSync } from 'node:child_process';
    import fs from 'node:fs';
    import { createApp } from '@conrack/core';
    import { capture } from '@conrack/mw-capture';
    import { options } from '@conrack/mw-options';
    const sleep = (ms) => new Promise((done) => setTimeout(done, ms));
    const quote = async (_, next) => (await next()).mapLines((line) => '> ' + line);
    const appOf = (run, ...use) => createApp({ name: 'tool', use: [options(), capture(), use], run });
    ${source}`,
  );
const program = (run, use = '') => script(`await appOf(${run}, ${use}).main();`);
const shell = (file, line) =>
  spawnSync('bash', ['--norc', '-c', `tool() { timeout -s KILL 40 "$0" "${file}"; }; ${line}`, process.execPath], {
    encoding: 'utf8',
    env: cleanEnv(),
    cwd: folder.dir,
  });

test('a logger and references that were made at start-up are captured', () => {
  const file = script(`
    import pino from 'pino';
    const logger = pino({ base: null, timestamp: false });
    const { log } = console;
    const { stdout } = process;
    log('outside');
    await appOf(() => { logger.info('hi'); log('a'); stdout.write('b\\n'); }, quote).main();
    log('after');`);
  expect(node(file).stdout).toBe('outside\n> {"level":30,"msg":"hi"}\n> a\n> b\nafter\n');
});

test.each([
  ["import { writeSync } from 'node:fs'", "writeSync(1, 'a')", { stdout: 'a', exitCode: 0 }],
  ["import { exit } from 'node:process'", 'exit(3)', { stdout: '', exitCode: 3 }],
])('%s is captured', (line, call, expected) => {
  const file = folder.write(
    `${count++}.mjs`,
    `${line};
    import { createApp } from '@conrack/core';
    import { capture } from '@conrack/mw-capture';
    console.error(JSON.stringify(await createApp({ name: 'tool', use: [capture()], run: () => void ${call} }).invoke()));`,
  );
  expect(JSON.parse(node(file).stderr)).toMatchObject(expected);
});

test('code outside the request, and a program’s own wrapper of console.log, are untouched', () => {
  const file = script(`
    const { log } = console;
    console.log = (text) => log('[' + text + ']');
    setTimeout(() => console.log('timer'), 20);
    const { stdout } = await appOf(async () => { console.log('a'); await sleep(60); console.log('b'); }).invoke();
    process.stdout.write(JSON.stringify(stdout));`);
  expect(node(file).stdout).toBe('[timer]\n"[a]\\n[b]\\n"');
});

test.each([100, 3000])('%i lines have left before a blocking child runs', (lines) => {
  const run = `() => { for (let i = 0; i < ${lines}; i++) console.log('log'); execSync('echo child', { stdio: 'inherit' }); }`;
  expect(node(program(run)).stdout).toBe(`${'log\n'.repeat(lines)}child\n`);
});

test('a blocking child does not overtake what a slow reader has not taken yet', () => {
  const run = `() => { for (let i = 0; i < 25_000; i++) console.log('log'); execSync('echo child', { stdio: 'inherit' }); }`;
  expect(shell(program(run), 'tool | (sleep 1; uniq)').stdout).toBe('log\nchild\n');
});

test('process.exit waits for onClose and a slow reader, and ends timers', () => {
  const run = `({ onClose }) => {
    setInterval(() => {}, 99);
    onClose(async () => { await sleep(50); console.error('closed'); });
    console.log('x'.repeat(299_999));
    process.exit(3);
  }`;
  expect(shell(program(run), 'tool | (sleep 0.5; wc -c); echo $PIPESTATUS')).toMatchObject({
    stdout: '300000\n3\n',
    stderr: 'closed\n',
  });
});

test('a server that is left running prints and exits as the process', () => {
  const run = `() => void setTimeout(() => { console.log('late'); setInterval(() => {}, 99); process.exit(4); }, 50)`;
  expect(node(program(run, 'quote'))).toMatchObject({ stdout: 'late\n', status: 4 });
});

test.each(['process.exitCode = 3', 'process.exit(3)'])('a closed pipe does not hide %s', (fail) => {
  const run = `() => { console.log('line\\n'.repeat(200_000)); console.log('more'); ${fail}; }`;
  for (const use of ['', 'quote']) {
    expect(shell(program(run, use), 'tool | head -n 1 >/dev/null; echo $PIPESTATUS')).toMatchObject({
      stdout: '3\n',
      stderr: '',
    });
  }
});

test('a closed pipe ends an endless logger quietly', () => {
  const run = `async () => { for (;;) { console.log('y'); await sleep(1); } }`;
  expect(shell(program(run), 'tool | head -n 1; echo $PIPESTATUS')).toMatchObject({ stdout: 'y\n0\n', stderr: '' });
});

test('200 MB pass from stdin to a slow reader in constant memory', () => {
  const run = `async () => {
    await (await import('node:stream/promises')).pipeline(process.stdin, process.stdout);
    console.error(process.resourceUsage().maxRSS);
  }`;
  const { stdout, stderr } = shell(program(run), 'head -c 200000000 /dev/zero | tool | (sleep 1; wc -c)');
  expect(Number(stdout)).toBe(200_000_000);
  expect(Number(stderr)).toBeLessThan(150_000);
});

test('an uncaught error outside any request still crashes the process', () => {
  const file = script(`await appOf(() => process.exit(2)).invoke(); setTimeout(() => { throw new Error('mine'); });`);
  expect(node(file)).toMatchObject({ status: 1, stderr: expect.stringContaining('Error: mine') });
});

test('a signal ends a loop that floods a file', () => {
  const file = program(`() => { for (;;) console.log('y'); }`);
  expect(shell(file, `timeout --preserve-status -k 20 2 "$0" "${file}" >/dev/null; echo $?`).stdout).toBe('143\n');
});

test('readline asks a question on a terminal', async () => {
  const run = `async () => {
    const asker = (await import('node:readline/promises')).createInterface({ input: process.stdin, output: process.stdout });
    console.log('Hello', await asker.question('Name? '));
    asker.close();
  }`;
  const terminal = onTerminal(process.execPath, [program(run)]);
  await terminal.waitFor('Name?');
  terminal.type(`Adx\x7fa${keys.enter}`);
  expect(await terminal.exited).toMatchObject({ exitCode: 0 });
  expect(terminal.screen()).toBe('Name? Ada\nHello Ada');
});

test('Ctrl-C ends a loop that only logs, and what is said while unwinding shows', async () => {
  const looping = onTerminal(process.execPath, [program(`() => { console.log('ready'); for (;;); }`)]);
  await looping.waitFor('ready');
  looping.type(keys.ctrlC);
  expect(await looping.exited).toMatchObject({ signal: 2 });

  const run = `async ({ signal }) => { signal.onabort = () => console.log('bye'); console.log('ready'); await sleep(99_000); }`;
  const waiting = onTerminal(process.execPath, [program(run)]);
  await waiting.waitFor('ready');
  waiting.type(keys.ctrlC);
  expect(await waiting.exited).toMatchObject({ signal: 2 });
  expect(waiting.screen()).toBe('ready\n^Cbye');
});

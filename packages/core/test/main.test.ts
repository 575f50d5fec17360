import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { keys, onTerminal } from '../../../test/support/pty.js';
import { cleanEnv, node } from '../../../test/support/site.js';
import { program, script, shell } from './programs.js';

describe('output', () => {
  test('a closed pipe ends the run quietly, closing the body and the request', () => {
    const run = `async function* ({ onClose }) { onClose((end) => say(JSON.stringify(end))); setInterval(() => {}, 99); try { for (;;) yield 'y'; } finally { say('finally'); } }`;
    expect(shell(run, 'tool | head -n 1; code')).toMatchObject({
      stdout: 'y\n0\n',
      stderr: 'finally\n{"exitCode":0}\n',
    });
  });

  test('a closed pipe does not hide an error', () => {
    expect(shell(`async () => { await sleep(200); throw new Error('boom'); }`, 'tool | true; code')).toMatchObject({
      stdout: '1\n',
      stderr: 'tool: boom\n',
    });
  });

  test.each([
    ['one large chunk', `yield 'x'.repeat(999_999)`],
    ['many lines', `for (let i = 0; i < 100_000; i++) yield '123456789'`],
    [
      'a non-blocking descriptor that is full already',
      `process.stdout; let sent = 0; try { for (;;) sent += fs.writeSync(1, 'x'.repeat(1000)); } catch {} yield 'a'; yield 'x'.repeat(999_997 - sent)`,
    ],
  ])('a slow reader gets every byte of %s, even after an error', (_, body) => {
    expect(
      shell(`function* () { ${body}; throw new Error('boom'); }`, 'tool | (sleep 0.7; wc -c); code'),
    ).toMatchObject({ stdout: '1000000\n1\n', stderr: 'tool: boom\n' });
  });

  test('the streams keep their order in one pipe and in one file', () => {
    const run = `function* () { for (let i = 0; i < 30_000; i++) yield i % 7 ? String(i) : { stderr: i + '\\n' }; }`;
    expect(
      shell(
        run,
        'tool 2>&1 | (sleep 0.3; cmp - <(seq 0 29999)) && tool >out 2>&1 && cmp out <(seq 0 29999) && echo same',
      ).stdout,
    ).toBe('same\n');
  });

  test('a reply does not overtake what console.log is still writing', () => {
    const run = `() => { console.log('x'.repeat(300_000)); Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300); return 'end'; }`;
    expect(shell(run, 'tool | (sleep 0.15; tail -c 6)').stdout).toBe('x\nend\n');
  });

  test('console.log keeps its place within a burst of yielded lines', () => {
    const run = `function* () { for (let i = 0; i < 30_000; i++) i % 100 ? yield String(i) : console.log(i); }`;
    const line = 'tool | (sleep 0.3; cmp - <(seq 0 29999)) && tool >mixed && cmp mixed <(seq 0 29999) && echo same';
    expect(shell(run, line).stdout).toBe('same\n');
  });

  test('a closed pipe is quiet under console.log too, but another socket’s EPIPE is an error', () => {
    const logs = `async () => { for (;;) { console.log('y'); await sleep(1); } }`;
    expect(shell(logs, 'tool | head -n 1; code')).toMatchObject({ stdout: 'y\n0\n', stderr: '' });
    const other = `async () => { console.log('y'); Promise.reject(Object.assign(new Error('socket'), { code: 'EPIPE' })); await sleep(99_000); }`;
    expect(shell(other, 'tool; code')).toMatchObject({ stdout: 'y\n1\n', stderr: 'tool: socket\n' });
  });

  test('bytes are exact, even from a buffer that is filled again', () => {
    const run = `function* () { const buffer = Buffer.alloc(100); for (let i = 0; i < 5000; i++) yield buffer.fill(i); }`;
    const { stdout } = node(program(run), [], { encoding: 'buffer' });
    expect(stdout.equals(Buffer.concat(Array.from({ length: 5000 }, (_, i) => Buffer.alloc(100, i))))).toBe(true);
  });

  test.each([
    ['waits', 'await sleep(10)'],
    ['blocks', ''],
  ])('a line is out while the handler %s', (title, wait) => {
    const run = `async function* () { yield 'early'; while (!fs.existsSync('seen-${title}')) { ${wait} } yield 'late'; }`;
    expect(shell(run, `tool | (read line; echo $line; touch seen-${title}; cat)`).stdout).toBe('early\nlate\n');
  });

  test('the end of a burst is out while the handler waits, or calls process.exit', () => {
    const burst = `for (let i = 0; i < 3000; i++) yield 'line'; yield 'last';`;
    const run = `async function* () { ${burst} while (!fs.existsSync('burst')) await sleep(10); }`;
    expect(shell(run, 'tool | (grep -m 1 last; touch burst); code').stdout).toBe('last\n0\n');
    expect(shell(`function* () { ${burst} process.exit(3); }`, 'tool | tail -n 1; code').stdout).toBe('last\n3\n');
  });

  test.skipIf(!fs.existsSync('/dev/full'))('a full disk is an error, which onClose hears of', () => {
    const { stdout, stderr } = shell(
      `({ onClose }) => { onClose(({ exitCode }) => say(exitCode)); return 'x'; }`,
      'tool >/dev/full; code',
    );
    expect([stdout, stderr]).toEqual([
      '1\n',
      expect.stringMatching(/^tool: cannot write the output\n.*ENOSPC.*\n1\n$/),
    ]);
    expect(shell(`() => ({ stderr: 'x' })`, 'tool 2>/dev/full; code').stdout).toBe('1\n');
  });

  test('a file that takes only part of the last write is an error', () => {
    expect(shell(`() => 'x'.repeat(30_000)`, 'ulimit -f 8; tool >short 2>/dev/null; code').stdout).toBe('1\n');
  });

  test('a closed stderr costs neither stdout nor the exit code', () => {
    const run = `async function* () { await sleep(200); yield { stderr: 'e' }; yield 'out'; throw new Error('boom'); }`;
    expect(shell(run, 'tool 2> >(true); code').stdout).toBe('out\n1\n');
    expect(shell(run, 'tool 2>&-; code').stdout).toBe('out\n1\n');
  });

  test.each(['', `if (i % 20 === 0) process.stderr.write('');`])(
    '300 MB pass a slow reader in constant memory %s',
    (aside) => {
      const run = `function* () { for (let i = 0; i < 300_000; i++) { yield String(i).padEnd(999); ${aside} } say(process.resourceUsage().maxRSS); }`;
      const { stdout, stderr } = shell(run, 'tool | (sleep 1; wc -c)');
      expect(Number(stdout)).toBe(300_000_000);
      expect(Number(stderr)).toBeLessThan(150_000);
    },
  );

  test('claimStdout turns console.log to stderr', () => {
    const run = `function* ({ host }) { const release = host.claimStdout(); console.log('stray'); yield 'x'.repeat(20_000); release(); console.log('back'); }`;
    expect(node(program(run))).toMatchObject({ stdout: `${'x'.repeat(20_000)}\nback\n`, stderr: 'stray\n' });
  });

  test('onOutput hears of each write just before it, until it is released', () => {
    const run = `function* ({ host }) { const release = host.onOutput(({ stream }) => host.notify('<' + stream + '>')); yield 'a'; console.log('b'); host.notify('c'); release(); console.log('d'); yield 'e'; }`;
    expect(shell(run, 'tool 2>&1').stdout).toBe('<stdout>a\n<stdout>b\n<stderr>cd\ne\n');
  });

  test('on Windows all text goes through the streams, which the console needs', () => {
    const source = `Object.defineProperty(process, 'platform', { value: 'win32' }); await createApp({ name: 'tool', run: () => 'é' }).main(); say(process.stdout.bytesWritten);`;
    expect(node(script(source))).toMatchObject({ stdout: 'é\n', stderr: '3\n' });
  });
});

describe('signals', () => {
  async function interrupt(run, ...signals) {
    const child = spawn(process.execPath, [program(run)], { env: cleanEnv() });
    const exited = once(child, 'exit');
    let stderr = '';
    child.stderr.on('data', (text) => {
      stderr += text;
      if (!signals.length) return;
      // Sooner than this, a second signal would be taken for an echo of the first.
      const signal = signals.shift();
      setTimeout(() => child.kill(signal), stderr === `${text}` ? 0 : 150);
    });
    const [[, endedBy]] = await Promise.all([exited, once(child.stderr, 'end')]);
    child.stdout.destroy();
    return [endedBy, stderr];
  }
  const guard = `onClose(({ exitCode }) => say('closed ' + exitCode + ' ' + signal.aborted)); say('ready');`;

  test.each([
    ['ignores the signal', `async ({ onClose, signal }) => { ${guard} await sleep(99_000); }`],
    [
      'rejects with it',
      `({ onClose, signal }) => new Promise((_, reject) => { setInterval(() => {}, 99); signal.onabort = () => reject(signal.reason); ${guard} })`,
    ],
    ['never waits', `function* ({ onClose, signal }) { ${guard} for (;;) yield new Uint8Array(0); }`],
    ['is stuck on a full pipe', `function* ({ onClose, signal }) { ${guard} for (;;) yield 'y'.repeat(999); }`],
    [
      'writes without waiting for anything real',
      `({ onClose, signal }) => stream(async ({ out }) => { ${guard} for (;;) await out.write(''); })`,
    ],
    [
      'blocks and then returns',
      `({ onClose, signal }) => { ${guard} Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000); }`,
    ],
  ])('a handler that %s is cleaned up and ends by the signal', async (title, run) => {
    const closed = (code) =>
      title.startsWith('blocks') ? expect.stringMatching(/^ready\nclosed .*\n$/) : `ready\nclosed ${code} true\n`;
    expect(await Promise.all([interrupt(run, 'SIGINT'), interrupt(run, 'SIGTERM')])).toEqual([
      ['SIGINT', closed(130)],
      ['SIGTERM', closed(143)],
    ]);
  });

  test('with nothing to clean up, even an endless loop ends', async () => {
    expect(await interrupt(`() => { say('ready'); for (;;); }`, 'SIGINT')).toEqual(['SIGINT', 'ready\n']);
  });

  test('a second signal ends a clean-up that hangs', async () => {
    const run = `async ({ onClose }) => { onClose(() => { say('closing'); for (;;); }); say('ready'); await sleep(99_000); }`;
    expect(await interrupt(run, 'SIGINT', 'SIGINT')).toEqual(['SIGINT', 'ready\nclosing\n']);
  });

  test('onInterrupt takes Ctrl-C until it is released', async () => {
    const run = `async ({ host }) => { const release = host.onInterrupt(() => { release(); say('mine'); }); say('ready'); await sleep(99_000); }`;
    expect(await interrupt(run, 'SIGINT', 'SIGINT')).toEqual(['SIGINT', 'ready\nmine\n']);
  });
});

describe('faults', () => {
  const closing = `onClose(() => say('closed'));`;
  test.each([
    [
      'an unhandled rejection',
      `async ({ onClose }) => { ${closing} Promise.reject(new Error('stray')); await sleep(99_000); }`,
      1,
      'tool: stray\nclosed\n',
    ],
    [
      'a throw in a timer',
      `async ({ onClose }) => { ${closing} setTimeout(() => { throw new Error('stray'); }); await sleep(99_000); }`,
      1,
      'tool: stray\nclosed\n',
    ],
    ['a rejection that is noticed after the end', `() => { Promise.reject(new Error('stray')); }`, 1, 'tool: stray\n'],
    [
      'a handler that never settles',
      `({ onClose }) => { ${closing} return new Promise(() => {}); }`,
      70,
      /never settle\nclosed\n$/,
    ],
    ['an onClose that never settles', `({ onClose }) => onClose(() => new Promise(() => {}))`, 70, /never settle\n$/],
    [
      'an error that leaves a timer running',
      `() => { setInterval(() => {}, 99); throw new Error('boom'); }`,
      1,
      'tool: boom\n',
    ],
  ])('%s ends the process with a message', (_, run, status, stderr) => {
    expect(node(program(run))).toMatchObject({
      status,
      stderr: typeof stderr === 'string' ? stderr : expect.stringMatching(stderr),
    });
  });

  test('a mistake that createApp throws exits 70 with no stack, unless that is asked for', () => {
    const file = script(`createApp({ name: 'tool', comands: {} });`);
    expect(node(file)).toMatchObject({
      status: 70,
      stderr: "ContractError: the app: unknown field 'comands'; did you mean 'commands'?\n",
    });
    expect(node(file, [], { env: { CONRACK_DEBUG: '1' } }).stderr).toMatch(/\n\s+at /);
  });

  test('running main again and again piles up no listeners', () => {
    const source = `const app = createApp({ name: 'tool', run: ({ onClose }) => onClose(() => {}) }); for (let i = 0; i < 20; i++) await app.main([]); say(['uncaughtException', 'beforeExit', 'SIGINT'].map((name) => process.listenerCount(name)));`;
    expect(node(script(source)).stderr).toBe('1,0,0\n');
  });

  test('a working directory that was deleted is no failure', () => {
    expect(shell(`() => 'ok'`, 'mkdir gone; cd gone; rmdir ../gone; tool').stdout).toBe('ok\n');
  });
});

describe('the terminal', () => {
  const show = `({ terminal: t }) => [t.stdin, t.stdout, t.stderr, t.columns, t.color].join(' ')`;

  test.each([
    [{}, 'false false false 80 false'],
    [{ FORCE_COLOR: '1', COLUMNS: '33' }, 'false false false 33 true'],
    [{ FORCE_COLOR: '0', COLUMNS: 'wide' }, 'false false false 80 false'],
    [{ FORCE_COLOR: '' }, 'false false false 80 true'],
    [{ FORCE_COLOR: '3', NO_COLOR: '1' }, 'false false false 80 true'],
    [{ CLICOLOR: '1' }, 'false false false 80 false'],
    [{ CLICOLOR_FORCE: '1' }, 'false false false 80 true'],
    [{ CLICOLOR_FORCE: '0' }, 'false false false 80 false'],
    [{ CLICOLOR_FORCE: '1', NO_COLOR: '1' }, 'false false false 80 false'],
  ])('on a pipe with %j', (env, expected) => expect(node(program(show), [], { env }).stdout.trim()).toBe(expected));

  test.each([
    [{}, 'true true true 70 true'],
    [{ NO_COLOR: '1' }, 'true true true 70 false'],
    [{ NO_COLOR: '' }, 'true true true 70 true'],
    [{ NODE_DISABLE_COLORS: '1' }, 'true true true 70 false'],
    [{ CLICOLOR: '0' }, 'true true true 70 false'],
    [{ FORCE_COLOR: 'no' }, 'true true true 70 false'],
  ])('on a terminal with %j', async (env, expected) => {
    const terminal = onTerminal(process.execPath, [program(show)], { env, columns: 70 });
    await terminal.exited;
    expect(terminal.screen()).toBe(expected);
  });

  test('asking about a pipe does not stop Node from following links', () => {
    const run = `({ terminal }) => { fs.realpathSync('node_modules'); terminal.stdout; return fs.realpathSync('node_modules/@conrack/core'); }`;
    expect(shell(run, 'tool | cat').stdout).toMatch(/packages\/core\n$/);
  });

  test('TERM=dumb turns colour off', async () => {
    const terminal = onTerminal('env', ['TERM=dumb', process.execPath, program(show)]);
    expect(await terminal.waitFor('80')).toBe('true true true 80 false');
  });

  test('Ctrl-C while reading stdin cleans up', async () => {
    const terminal = onTerminal(process.execPath, [
      program(`async ({ onClose, stdin }) => { onClose(() => say('closed')); say('ready'); await stdin.text(); }`),
    ]);
    await terminal.waitFor('ready');
    terminal.type(keys.ctrlC);
    expect(await terminal.exited).toMatchObject({ signal: 2 });
    expect(terminal.screen()).toBe('ready\n^Cclosed');
  });
});

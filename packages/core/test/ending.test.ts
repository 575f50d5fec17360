// How a run on the process ends, and what code that prints by itself does to it.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { onTerminal } from '../../../test/support/pty.js';
import { cleanEnv, node } from '../../../test/support/site.js';
import { program, script, shell } from './programs.js';

/** Starts a program, and sends the signals, `gap` ms apart, once it has said something. */
async function signal(file, signals, gap = 0) {
  const child = spawn(process.execPath, [file], { env: cleanEnv() });
  const said = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].on('data', (text) => {
      said[name] += text;
    });
  }
  const closed = once(child, 'close');
  await once(child.stderr, 'data');
  for (const each of signals) {
    child.kill(each);
    await sleep(gap);
  }
  const [status, endedBy] = await closed;
  return { end: endedBy ?? status, ...said };
}

const slowCleanUp = `async ({ onClose }) => { onClose(async ({ exitCode }) => { await sleep(300); say('closed ' + exitCode); }); say('ready'); await sleep(99_000); }`;

describe('signals', () => {
  test('SIGHUP cleans up', async () => {
    expect(await signal(program(slowCleanUp), ['SIGHUP'])).toMatchObject({
      end: 'SIGHUP',
      stderr: 'ready\nclosed 129\n',
    });
  });

  test('a Ctrl-C that arrives twice counts once', async () => {
    expect(await signal(program(slowCleanUp), ['SIGINT', 'SIGINT'], 5)).toMatchObject({
      end: 'SIGINT',
      stderr: 'ready\nclosed 130\n',
    });
  });

  test('on Windows a handled Ctrl-C exits 130', async () => {
    const file = script(
      `Object.defineProperty(process, 'platform', { value: 'win32' }); await createApp({ name: 'tool', run: ${slowCleanUp} }).main();`,
    );
    expect(await signal(file, ['SIGINT'])).toMatchObject({ end: 130, stderr: 'ready\nclosed 130\n' });
  });

  test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('a program’s own %s listener takes its time', async (name) => {
    const run = `({ onClose }) => new Promise((done) => {
      onClose(() => say('closed'));
      const timer = setTimeout(() => {}, 99_000);
      process.once('${name}', async () => { await sleep(400); clearTimeout(timer); done('drained'); });
      say('ready');
    })`;
    expect(await signal(program(run), [name])).toEqual({ end: 0, stdout: 'drained\n', stderr: 'ready\nclosed\n' });
  });

  test('beside such a listener, the request’s signal is aborted, and the listener may outlive the handler', async () => {
    const run = `async ({ signal }) => {
      process.on('SIGINT', () => sleep(400).then(() => say('drained')));
      const waiting = (await import('node:timers/promises')).setTimeout(99_000, undefined, { signal });
      say('ready');
      await waiting;
    }`;
    expect(await signal(program(run), ['SIGINT'])).toMatchObject({ end: 130, stderr: 'ready\ndrained\n' });
  });

  test('a listener of signal-exit is not the program’s own, and gets its turn', async () => {
    const file = script(`
      import { onExit } from 'signal-exit';
      onExit(() => void say('hook'));
      await createApp({ name: 'tool', run: ${slowCleanUp} }).main();`);
    expect(await signal(file, ['SIGINT'])).toMatchObject({ end: 'SIGINT', stderr: 'ready\nclosed 130\nhook\n' });
  });

  test('the grace is a setting', async () => {
    const run = `async ({ onClose }) => { onClose(() => say('closed')); say('ready'); await sleep(900); say('unwound'); }`;
    const withGrace = (grace) =>
      script(`await createApp({ name: 'tool', run: ${run} }).main([], { grace: ${grace} });`);
    expect((await signal(withGrace(Infinity), ['SIGTERM'])).stderr).toBe('ready\nunwound\nclosed\n');
    expect((await signal(withGrace(0), ['SIGTERM'])).stderr).toBe('ready\nclosed\n');
    expect(node(withGrace(-1))).toMatchObject({ status: 70, stderr: expect.stringContaining("set 'grace'") });
  });

  test.each(['TERM', 'HUP'])('SIG%s leaves the terminal as it was', async (name) => {
    const run = `async ({ onClose }) => { onClose(() => {}); process.stdin.setRawMode(true); process.kill(process.pid, 'SIG${name}'); await sleep(99_000); }`;
    const terminal = onTerminal('sh', ['-c', `"$0" "$1"; stty -a | grep -o '.icanon'`, process.execPath, program(run)]);
    await terminal.exited;
    expect(terminal.screen()).toMatch(/ icanon$/);
  });
});

describe('leftover timers', () => {
  test.each([
    [`throw new UsageError('no')`, 2],
    [`throw Object.assign(new Error('no'), { exitCode: 2 })`, 2],
    ['host.exitWhenDone()', 0],
  ])('do not outlive `%s`', (end, status) => {
    expect(node(program(`({ host }) => { setInterval(() => {}, 99); ${end}; }`)).status).toBe(status);
  });

  test('go on after a success', () => {
    expect(node(program(`() => void setTimeout(() => console.log('late'), 200)`)).stdout).toBe('late\n');
  });
});

describe('process.exit()', () => {
  test.each([
    ['yielded', `for (let i = 0; i < 1000; i++) yield String(i).padEnd(99)`, 100_000],
    ['logged', `for (let i = 0; i < 3000; i++) console.log(String(i).padEnd(99))`, 300_000],
    ['logged a while ago', `console.log('x'.repeat(299_999)); await sleep(50)`, 300_000],
  ])('loses nothing that was %s', (_, print, size) => {
    const run = `async function* () { ${print}; process.exit(3); }`;
    expect(shell(run, 'tool | (sleep 1; wc -c); code').stdout).toBe(`${size}\n3\n`);
  });

  test('runs each onClose as far as it can, and reports one that throws', () => {
    const run = `({ onClose }) => {
      onClose(({ exitCode }) => console.log('first', exitCode));
      onClose(() => { throw new Error('boom'); });
      onClose(async () => { console.log('begun'); await sleep(1); console.log('never'); });
      process.exit(3);
    }`;
    expect(node(program(run))).toMatchObject({ status: 3, stdout: 'begun\nfirst 3\n', stderr: 'tool: boom\n' });
  });
});

describe('a closed pipe', () => {
  const big = `'line\\n'.repeat(200_000)`;
  test.each([
    ['an exact reply', `() => ({ stdout: ${big}, stderr: 'e', exitCode: 3 })`],
    ['a reply with a footer', `() => respond({ stdout: ${big}, exitCode: 3 }).mapLines(String).append('foot')`],
    ['a changed exit code', `() => respond(Array(200_000).fill('line')).withExitCode(3)`],
    ['an earlier item', `function* () { yield { exitCode: 3 }; for (;;) yield 'line'; }`],
    ['process.exitCode', `function* () { process.exitCode = 3; for (;;) yield 'line'; }`],
    [
      'an error after the last write',
      `function* () { yield ${big}; throw Object.assign(new Error('boom'), { exitCode: 3 }); }`,
    ],
  ])('keeps the failure of %s', (_, run) => {
    expect(shell(run, 'tool | head -n 1; code').stdout).toBe('line\n3\n');
  });

  test('does not keep a failure that a middleware has cleared', () => {
    const run = `() => respond({ stdout: ${big}, stderr: 'e', exitCode: 3 }).withExitCode(0)`;
    expect(shell(run, 'tool | head -n 1; code').stdout).toBe('line\n0\n');
  });
});

describe('a claimed stdout', () => {
  test.each([
    `process.stdout.end('x')`,
    `await (await import('node:stream/promises')).pipeline(['x'], process.stdout)`,
    `fs.writeSync(1, 'x')`,
    `(await import('node:fs')).writeFileSync(1, 'x')`,
    `(await import('node:child_process')).execSync('printf x', { stdio: 'inherit' })`,
    `(await import('node:child_process')).spawnSync('printf', ['x'], { stdio: [0, process.stdout] })`,
    `const { spawn } = await import('node:child_process'); await new Promise((done) => spawn('printf', ['x'], { stdio: 'inherit' }).on('close', done))`,
    `const { fork } = await import('node:child_process'); await new Promise((done) => fork('-e', ['process.stdout.write("x")']).on('close', done))`,
  ])('is safe from %s', (code) => {
    const run = `async ({ host }) => { host.claimStdout(); ${code}; return 'answer'; }`;
    expect(node(program(run))).toMatchObject({ stdout: 'answer\n', stderr: 'x', status: 0 });
  });

  const noisy = (end) =>
    script(
      `console.log('banner'); await sleep(20); const app = createApp({ name: 'tool', run: ({ args, host }) => { if (args[1]) host.claimStdout(); console.log('log'); return 'answer'; } }); ${end}`,
    );

  test.each(['--json', 'mcp', 'completion', '--format=csv'])('gets nothing from start-up on a line with %s', (word) => {
    expect(node(noisy('await app.main();'), [word, 'claim'])).toMatchObject({
      stdout: 'answer\n',
      stderr: 'banner\nlog\n',
    });
  });

  test('gets nothing from start-up when the run fails before it could claim', () => {
    const result = node(noisy(`await app.with(() => { throw new Error('broken'); }).main();`), ['--json']);
    expect(result).toMatchObject({ stdout: '', stderr: 'banner\ntool: broken\n', status: 1 });
  });

  test('gets nothing from a child at start-up, unless that is given the line to answer', () => {
    const file = script(`
      const { execFileSync } = await import('node:child_process');
      execFileSync('echo', ['noise'], { stdio: 'inherit' });
      execFileSync('echo', process.argv.slice(2), { stdio: 'inherit' });`);
    expect(node(file, ['--json'])).toMatchObject({ stdout: '--json\n', stderr: 'noise\n' });
  });

  test('start-up output is not lost when no claim comes, or no run', () => {
    expect(node(noisy('await app.main();'), ['mcp']).stdout).toBe('banner\nlog\nanswer\n');
    expect(node(noisy(''), ['--json']).stdout).toBe('banner\n');
  });
});

test('an exit code that a closed scope sets is not taken for the next scope’s', () => {
  const file = script(`
    import { scopeProcess } from '@conrack/core';
    const first = scopeProcess({});
    const late = first.run(() => sleep(1).then(() => { process.exitCode = 3; }));
    first.close();
    const second = scopeProcess({});
    await second.run(() => late);
    say('second ' + second.close());`);
  expect(node(file)).toMatchObject({ stderr: 'second 0\n', status: 3 });
});

test('in a Worker, main writes to the Worker’s stdout', () => {
  const file = script(`
    import { isMainThread, Worker } from 'node:worker_threads';
    if (isMainThread) for await (const data of new Worker(new URL(import.meta.url), { stdout: true }).stdout) fs.writeSync(2, data);
    else await createApp({ name: 'tool', *run() { yield 'a'; console.log('b'); yield 'c'; } }).main([]);`);
  expect(node(file)).toMatchObject({ stdout: '', stderr: 'a\nb\nc\n' });
});

test('a spy on process.stdout.write still sees what a handler writes', () => {
  const file = script(
    `process.stdout.write = (text) => say('spied ' + text); await createApp({ name: 'tool', run: () => void process.stdout.write('x') }).main();`,
  );
  expect(spawnSync(process.execPath, [file], { encoding: 'utf8' })).toMatchObject({ stdout: '', stderr: 'spied x\n' });
});

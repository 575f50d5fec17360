import { spawn as start } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { keys } from '../../../test/support/pty.js';
import { cleanEnv } from '../../../test/support/site.js';
import { executable, folder, isRunning, PATH, program, shell, typed } from './programs.js';

const file = program(`{
  wrap: { raw: true, run: (request) => spawn(request, 'tool-inner', request.args, { inherit: true }) },
  deaf: (request) => spawn(request, 'sh', ['-c', 'trap "" TERM; echo ready; while :; do sleep 0.1; done'], { grace: 200 }),
  job: (request) => spawn(request, 'sh', ['-c', 'sleep 60 & echo $! >job; sleep 0.5; echo ready; wait']),
}`);
executable(
  'bin/tool-inner',
  `case $1 in
    cat) exec cat "$2" ;;
    three) echo third >&3; exit ;;
    slow) trap 'sleep 2.5; echo saved; exit 5' TERM ;;
    traps) for name in HUP INT TERM USR2 QUIT; do trap "echo got $name" $name; done; trap 'exit 6' ALRM ;;
  esac
  echo ready; until [ -e "$2" ]; do sleep 0.05; done`,
);

async function started(...args) {
  const child = start(process.execPath, [file, ...args], { env: cleanEnv({ PATH }), cwd: folder.dir });
  onTestFinished(() => void child.kill('SIGKILL'));
  const seen = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].on('data', (data) => {
      seen[name] += data;
    });
  }
  const shows = (text) => vi.waitFor(() => expect(seen.stdout).toContain(text), 20_000);
  const closed = once(child, 'close');
  await shows('ready');
  return { child, seen, shows, closed };
}

describe.each([
  ['inherit', 'wrap'],
  ['external()', 'inner'],
])('under %s', (_, word) => {
  test('the program gets each signal as it came, and decides the exit code', async () => {
    const { child, seen, shows, closed } = await started(word, 'traps');
    const names = ['HUP', 'INT', 'TERM', 'USR2', 'QUIT'];
    for (const name of names) {
      child.kill(`SIG${name}`);
      await shows(`got ${name}`);
    }
    child.kill('SIGALRM');
    expect(await closed).toEqual([6, null]);
    expect(seen.stdout).toBe(`ready\n${names.map((name) => `got ${name}\n`).join('')}`);
  });

  test('it has all the time that it takes to stop', async () => {
    const { child, seen, closed } = await started(word, 'slow');
    child.kill('SIGTERM');
    expect(await closed).toEqual([5, null]);
    expect(seen).toEqual({ stdout: 'ready\nsaved\n', stderr: '' });
  });

  test('a signal that ends it ends the app', async () => {
    const { child, closed } = await started(word, 'plain');
    child.kill('SIGTERM');
    expect(await closed).toEqual([null, 'SIGTERM']);
  });

  test('it gets one Ctrl-C once', async () => {
    const terminal = typed(file, `tool ${word} traps ${word}.stop`);
    await terminal.waitFor('ready');
    terminal.type(keys.ctrlC);
    await terminal.waitFor('got INT');
    await new Promise((done) => setTimeout(done, 400));
    folder.write(`${word}.stop`, '');
    expect((await terminal.waitFor('[exit 0]')).match(/got INT/g)).toHaveLength(1);
  });

  test('it gets the descriptors that the app was given', () => {
    expect(shell(file, `tool ${word} cat /dev/fd/11 11< <(echo given)`).stdout).toBe('given\n');
    if (process.platform === 'linux') expect(shell(file, `tool ${word} three 3>log; cat log`).stdout).toBe('third\n');
  });
});

test('plain spawn() kills a program after its grace, and says so', async () => {
  const { child, seen, closed } = await started('deaf');
  child.kill('SIGTERM');
  await closed;
  expect(seen.stderr).toBe("tool: killed 'sh', which was still running 200 ms after it was asked to end\n");
});

test('Ctrl-C leaves no background job behind', async () => {
  const terminal = typed(file, 'tool job');
  await terminal.waitFor('ready');
  terminal.type(keys.ctrlC);
  await terminal.waitFor('[exit 130]');
  expect(isRunning(folder.read('job'))).toBe(false);
});

test('a program is stopped where /proc is closed', async () => {
  const closing = folder.write(
    'no-proc.cjs',
    `const fs = require('node:fs');
    for (const name of ['readFileSync', 'readdirSync']) {
      const read = fs[name];
      fs[name] = (file, ...rest) => { if (String(file).startsWith('/proc')) throw new Error('EACCES'); return read(file, ...rest); };
    }`,
  );
  const line = `NODE_OPTIONS="-r ${closing}" timeout --foreground --preserve-status 2 "$0" "${file}" deaf; echo $?`;
  expect(shell(file, line)).toMatchObject({ stdout: 'ready\n143\n', stderr: expect.stringContaining("killed 'sh'") });
});

import { createApp } from '@conrack/core';
import pager from '@conrack/mw-spawn';
import { fakeTerminal } from '@conrack/testing';
import { describe, expect, test } from 'vitest';
import { keys } from '../../../test/support/pty.js';
import { executable, folder, isRunning, program, shell, typed } from './programs.js';

const file = program(`Object.fromEntries(Object.entries({
  short: () => 'one\\ntwo',
  colour: ({ terminal }) => (terminal.color ? '\\x1b[31mred' : 'plain'),
  paged: ({ terminal }) => 'paged ' + terminal.paged,
  empty: () => ({ stderr: 'aside\\n' }),
  value: () => ({ value: 7 }),
  long: () => Array.from({ length: 50_000 }, (_, at) => 'line ' + at),
  *endless() { for (let at = 0; ; at++) yield 'line ' + at; },
  *failed() { yield { exitCode: 3 }; while (true) yield 'y'; },
  *throws() { yield 'one'; throw new Error('boom'); },
  async *stuck({ signal, onClose }) {
    onClose(() => console.error('aborted', signal.aborted));
    yield 'one';
    await new Promise(() => setInterval(() => {}, 999));
  },
  async *noisy({ host, data }) {
    const spinner = await data.spinner('working');
    yield 'one';
    yield { stderr: 'warning\\n' };
    host.notify('notice\\n');
    await sleep(300);
    spinner.stop('spun');
    yield 'two';
  },
  *loud() { yield 'one'; for (let at = 0; at < 40; at++) yield { stderr: 'x'.repeat(99_999) + '\\n' }; },
  async *echo({ stdin }) { yield* stdin.lines(); },
  async asks() {
    console.log('one');
    const asker = (await import('node:readline/promises')).createInterface({ input: process.stdin, output: process.stdout });
    await sleep(300);
    const answer = await asker.question('Sure? ');
    asker.close();
    return 'said ' + answer;
  },
  async asksLate() {
    console.log('one');
    await sleep(300);
    process.stdout.write('Sure? ');
    return 'said ' + (await new Promise((done) => process.stdin.once('data', (data) => done(data, process.stdin.pause()))));
  },
  logs() { console.log('one'); console.error('aside'); process.exit(4); },
  *exits() { yield 'one'; yield { stderr: 'aside\\n' }; process.exit(4); },
  child: (request) => spawn(request, 'sh', ['-c', 'echo $$ >pid; exec yes']),
  inner: async ({ dispatch }) => 'read ' + JSON.stringify((await (await dispatch({ args: ['short'] })).read()).stdout),
}).map(([name, run]) => [name, { run, meta: { pager: true } }]).concat([['plain', () => 'one']]))`);

const MARK = { PAGER: "sed 's/^/| /'" };
executable('default/less', 'echo "less $* $LESS"; cat');
// Like less, it shows a first page, survives Ctrl-C, and reads its keys from the terminal.
executable(
  'bin/viewer',
  'trap "echo heard" INT; echo $$ >viewer; read first; echo "| $first"; until read key </dev/tty; do :; done',
);

const screenOf = (line, env = MARK) => typed(file, line, env).waitFor('[exit');

test.each([
  ['tool short', '| one\n| two\n[exit 0]'],
  ['tool paged', '| paged true\n[exit 0]'],
  ['echo | tool short', '| one\n| two\n[exit 0]'],
  ['tool value --json', '| 7\n[exit 0]'],
  ['tool value --json 2>/dev/null', '| 7\n[exit 0]'],
  ['PAGER="cat -v" tool colour', '^[[31mred\n[exit 0]'],
  ['tool throws', '| one\ntool: boom\n[exit 1]'],
  ['tool noisy', '| one\n| two\nwarning\nnotice\nspun\n[exit 0]'],
  ['tool noisy 2>log; cat log', '| one\n| two\nwarning\nnotice\n[exit 0]'],
  ['PAGER="wc -l | xargs" tool loud 2>/dev/null', '1\n[exit 0]'],
  ['tool inner', '| read "one\\ntwo\\n"\n[exit 0]'],
  ['PAGER="sleep 0.3; cat" tool exits', 'one\naside\n[exit 4]'],
  ['CAPTURE=1 tool logs', '| one\naside\n[exit 4]'],
])('%j is paged', async (line, screen) => expect(await screenOf(line)).toBe(screen));

test('stderr that is too much to hold is shown in the pager', async () => {
  const screen = await screenOf('PAGER="wc -l | xargs echo >paged" tool loud; clear', { TERM: 'xterm' });
  expect([screen.endsWith('[exit 0]'), folder.read('paged')]).toEqual([true, '34\n']);
});

test('the default is less, and LESS is set unless it is the user’s', async () => {
  const line = `PATH=${folder.path('default')}:$PATH; tool short; LESS=S tool short`;
  expect(await screenOf(line, {})).toBe('less -FRX FRX\none\ntwo\nless -FRX S\none\ntwo\n[exit 0]');
});

describe('there is no pager', () => {
  test.each([
    ['tool plain', 'one'],
    ['tool short --no-pager', 'one\ntwo'],
    ['tool --no-pager short', 'one\ntwo'],
    ['tool short | cat', 'one\ntwo'],
    [`PATH=${folder.path('default')} PAGER= tool short`, 'one\ntwo'],
    [`PATH=${folder.path('default')} PAGER=cat tool short`, 'one\ntwo'],
    ['PAGER="echo started" tool empty', 'aside'],
  ])('for %j', async (line, shown) => expect(await screenOf(line)).toBe(`${shown}\n[exit 0]`));

  test('for a command that answers typed lines', async () => {
    const terminal = typed(file, 'tool echo', MARK);
    terminal.type(`hi${keys.enter}${keys.ctrlD}`);
    expect(await terminal.waitFor('[exit')).toBe('hi\nhi\n[exit 0]');
  });

  test('under invoke, even on a fake terminal, and the flag needs no parser', async () => {
    const app = createApp({ name: 'tool', use: [pager()], meta: { pager: true }, run: ({ args }) => args });
    const init = { ...fakeTerminal(), env: MARK };
    expect((await app.invoke(['a'], init)).stdout).toBe('a\n');
    expect((await app.invoke(['--no-pager', 'a'], init)).stdout).toBe('a\n');
  });

  test('under MCP', () => {
    const call = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'tools/call', params: { name: 'short' } });
    const { stdout } = shell(
      file,
      `(echo '${call}'; until test -s answer; do sleep 0.1; done) | PAGER=false tool mcp >answer; cat answer`,
    );
    expect(JSON.parse(stdout).result.content[0].text).toBe('one\ntwo\n');
  });
});

describe('a pager that fails', () => {
  test('is not missed when it is the default', async () => {
    expect(await screenOf('PATH=/no/such/folder tool short', {})).toBe('one\ntwo\n[exit 0]');
  });

  test.each([
    ['no-such-pager', 127],
    ['read line; exit 9', 9],
  ])('%j loses nothing', async (PAGER, exitCode) => {
    const warning = `tool: the pager '${PAGER}' failed with exit code ${exitCode}`;
    expect(await screenOf('tool short', { PAGER })).toContain(`${warning}\none\ntwo\n[exit 0]`);
  });

  test('in the middle of a body keeps its order', async () => {
    const lines = (await screenOf('tool long', { PAGER: 'exit 1' })).split('\n').slice(-1001, -1);
    expect(lines).toEqual(Array.from({ length: 1000 }, (_, at) => `line ${49_000 + at}`));
  });

  test('after reading too much to show again is an error', async () => {
    const screen = await screenOf('tool child', { PAGER: 'head -c 3000000 >/dev/null; exit 9' });
    expect(screen).toMatch(/^tool: the pager .* failed with exit code 9\n\[exit 1]$/);
  });
});

describe('quitting the pager', () => {
  test.each([
    ['endless', 'line 0\n[exit 0]'],
    ['failed', 'y\n[exit 3]'],
    ['stuck', 'one\naborted true\n[exit 0]'],
  ])('ends %j quietly', async (command, screen) => {
    for (const CAPTURE of ['', '1'])
      expect(await screenOf(`tool ${command}`, { PAGER: 'head -n 1', CAPTURE })).toBe(screen);
  });

  test('ends a program that feeds it', async () => {
    expect(await screenOf('tool child', { PAGER: 'head -n 1' })).toBe('y\n[exit 0]');
    expect(isRunning(folder.read('pid'))).toBe(false);
  });
});

test('Ctrl-C ends the command, and the pager stays until it is quit', async () => {
  const terminal = typed(file, 'tool endless', { PAGER: 'viewer; true' });
  await terminal.waitFor('| line 0');
  terminal.type(keys.ctrlC);
  await terminal.waitFor('heard');
  terminal.type(keys.ctrlC);
  await terminal.waitFor(/heard[\s\S]*heard/);
  terminal.type(`q${keys.enter}`);
  expect(await terminal.waitFor('[exit')).toMatch(/heard\nq\n\[exit 130]$/);
});

test('SIGTERM leaves no pager behind', async () => {
  const terminal = typed(file, 'tool endless', { PAGER: 'echo $PPID >app; viewer; true' });
  await terminal.waitFor('| line 0');
  process.kill(Number(folder.read('app')));
  await terminal.waitFor('[exit 143]');
  expect(isRunning(folder.read('viewer'))).toBe(false);
});

test('a line in the REPL is paged, and the REPL goes on', async () => {
  const terminal = typed(file, 'tool repl', { PAGER: 'viewer' });
  await terminal.waitFor('tool>');
  terminal.type(`endless${keys.enter}`);
  await terminal.waitFor('| line 0');
  terminal.type(keys.ctrlC);
  await terminal.waitFor('heard');
  terminal.type(`q${keys.enter}`);
  await terminal.waitFor(/q\ntool>\s*$/);
  terminal.type(`short --no-pager${keys.enter}`);
  await terminal.waitFor(/\none\ntwo\ntool>\s*$/);
  terminal.type(keys.ctrlD);
  expect(await terminal.waitFor('[exit')).toContain('[exit 0]');
});

test.each(['TERM=dumb', 'TERM='])('with %s no pager starts', async (variable) => {
  expect(await screenOf(`${variable} tool short`)).toBe('one\ntwo\n[exit 0]');
});

test.each([{}, { CAPTURE: '1' }])('a question is seen and can be answered, with %j', async (env) => {
  const terminal = typed(file, 'tool asks', { PAGER: 'sort', ...env });
  await terminal.waitFor('Sure?');
  terminal.type(`yes${keys.enter}`);
  expect(await terminal.waitFor('[exit 0]')).toContain('said yes');
});

test('a question that went into the pager is shown again when that has ended', async () => {
  const terminal = typed(file, 'tool asksLate', { PAGER: 'cat >/dev/null', CAPTURE: '1' });
  await terminal.waitFor('Sure?');
  terminal.type(`yes${keys.enter}`);
  expect(await terminal.waitFor('[exit 0]')).toBe('Sure? yes\nsaid yes\n[exit 0]');
});

import fs from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { keys, onTerminal } from '../../../test/support/pty.js';
import { node, scratch, site } from '../../../test/support/site.js';

const folder = site({
  'my notes.txt': '',
  'docs/guide.md': '',
  'tool.mjs': `
import { createApp } from '@conrack/core';
import { commands } from '@conrack/mw-commands';
import { completion } from '@conrack/mw-completion';
import { help } from '@conrack/mw-help';
import { options } from '@conrack/mw-options';
import { prompt } from '@conrack/mw-prompt';
import { repl } from '@conrack/mw-repl';
const never = new Promise(() => {});
await createApp({
  name: 'tool',
  version: '1.0.0',
  use: [repl({ whenEmpty: true }), prompt(), completion(), help(), commands(), options()],
  commands: {
    greet: {
      description: 'Greet someone',
      options: { name: { positional: true, required: true }, color: { choices: ['always', 'auto'] } },
      run: ({ options }) => 'Hello ' + options.name + (options.color ? ' in ' + options.color : ''),
    },
    group: { description: 'Form a group', run: () => 'grouped' },
    open: { options: { file: { positional: true, complete: 'file' } }, run: ({ options }) => '<' + options.file + '>' },
    login: { options: { token: { secret: true, required: true } }, run: ({ options }) => 'length ' + options.token.length },
    fail: () => { throw new Error('broken'); },
    half: () => void process.stdout.write('no ending'),
    async *name({ stdin }) {
      yield { stdout: 'Who? ' };
      yield 'got ' + JSON.stringify(await stdin.text());
    },
    async *wait({ onClose, signal, host }) {
      onClose(({ exitCode }) => host.notify('closed ' + exitCode + ' ' + signal.aborted + '\\n'));
      yield 'waiting';
      await new Promise((done) => setTimeout(done, 600_000));
    },
    async *stuck({ onClose, host }) {
      onClose(() => (host.notify('closing\\n'), never));
      yield 'waiting';
      await never;
    },
    async spin({ data }) {
      await data.spinner('Spinning');
      await never;
    },
  },
}).main();
`,
});

const PROMPT = /\ntool>$|\ntool> $/;

async function start({ state = scratch(), args = ['repl'], env = {}, ...rest } = {}) {
  const terminal = onTerminal(process.execPath, ['tool.mjs', ...args], {
    cwd: folder.dir,
    env: { XDG_STATE_HOME: state.dir, ...env },
    ...rest,
  });
  await terminal.waitFor(PROMPT);
  /** Types keys, and waits for this text and then a fresh prompt. */
  const enter = (text, wanted) => {
    terminal.type(text);
    return terminal.waitFor(new RegExp(`${wanted}[^]*\\ntool> ?$`));
  };
  return { ...terminal, enter, state };
}

test('a session reads like a shell', async () => {
  const { enter, type, exited } = await start({ args: [] });
  await enter('greet "Ada L"\r', 'Hello');
  await enter('fail\r', 'broken');
  const screen = await enter('half\r', 'no ending');
  expect(screen.replace(/ +$/gm, '')).toBe(`tool 1.0.0: help lists the commands, exit leaves.
tool> greet "Ada L"
Hello Ada L
tool> fail
tool: broken
tool> half
no ending
tool>`);
  type('exit\r');
  expect(await exited).toEqual({ exitCode: 0, signal: 0 });
});

test.each(['quit\r', keys.ctrlD])('%j leaves', async (text) => {
  const { type, exited } = await start();
  type(text);
  expect(await exited).toEqual({ exitCode: 0, signal: 0 });
});

test('pasted lines all run, and one of them can answer a prompt', async () => {
  const { enter } = await start();
  const screen = await enter('greet A\r\ngreet\rB\rgreet "C\tD"\n', 'Hello C');
  expect(screen.match(/Hello .*/g)).toEqual(['Hello A', 'Hello B', expect.stringMatching(/^Hello C\s+D$/)]);
});

test('a command reads typed input up to Ctrl-D, and the REPL outlives that', async () => {
  const { enter, type, waitFor } = await start();
  type('name\r');
  await waitFor('Who?');
  type('Adx\x7fa\r');
  await waitFor('Who? Ada');
  await enter(keys.ctrlD, 'got "Ada\\\\n"');
  await enter('greet Bob\r', 'Hello Bob');
});

test('a line that ends in a backslash is continued, and is one line of the history', async () => {
  const { enter, type, waitFor, state } = await start();
  await enter('greet \\\rAda\r', '> Ada\\nHello Ada');
  await enter('login --token \\\rhunter2\r', 'length 7');
  type('greet Bob \\\r');
  await waitFor(/Bob \\\n> ?$/);
  expect(await enter(keys.ctrlC, 'Bob')).not.toContain('Hello Bob');
  expect(state.read('tool/repl-history')).toBe('greet Ada\n');
});

test.each([
  ['marked', '\x1b[200~hush-1\rhush-2\r\x1b[201~'],
  ['not marked', 'hush-1\r\nhush-2\r\n'],
])('the lines of a paste that is %s stay in a hidden prompt', async (_, pasted) => {
  const { enter, type, waitFor } = await start();
  type('login\r');
  await waitFor('◆  --token');
  type(pasted);
  await waitFor('2 lines pasted');
  expect(await enter('\r', 'length 13')).not.toContain('hush');
});

test('a long paste goes in at the cursor', async () => {
  const { enter } = await start({ columns: 200 });
  await enter(`greet AZ\x1b[D${'é'.repeat(99)}\r`, 'Hello Aé{99}Z');
});

test('works where TERM is dumb', async () => {
  const { enter } = await start({ env: { TERM: 'dumb' } });
  await enter('greet Ada\r', 'Hello Ada');
});

describe('Ctrl-C', () => {
  test('at the prompt clears the line, and on an empty one says how to leave', async () => {
    const { enter, type, waitFor } = await start({ columns: 60 });
    type(`greet ${'x'.repeat(70)}y`);
    await waitFor('xy');
    expect(await enter(keys.ctrlC, '')).not.toContain('xx');
    await enter(keys.ctrlC, '\\(exit leaves\\)');
    await enter('greet Bob\r', 'Hello Bob');
  });

  test.each(['greet Ada', 'greet \\\rAda'])('that comes as a signal drops %j too', async (text) => {
    const { enter, type, waitFor, signal } = await start();
    type(text);
    await waitFor('Ada');
    signal('SIGINT');
    await waitFor(PROMPT);
    expect(await enter('greet Bob\r', 'Hello Bob')).not.toContain('Ada');
  });

  test.each([
    ['wait', 'waiting', 'closed 130 true'],
    ['name', 'Who?', 'Who\\?'],
    ['greet', '<name>', 'cancelled'],
    ['spin', 'Spinning', 'spin'],
  ])('cancels %s, and the loop goes on', async (line, running, after) => {
    const { enter, type, waitFor, exited } = await start();
    type(`${line}\r`);
    await waitFor(running);
    expect(await enter(keys.ctrlC, after)).not.toContain('Spinning');
    await enter('greet Bob\r', 'Hello Bob');
    type(keys.ctrlD);
    expect((await exited).exitCode).toBe(0);
  });

  test('a second time gives up on a clean-up that hangs', async () => {
    const { enter, type, waitFor } = await start();
    type('stuck\r');
    await waitFor('waiting');
    type(keys.ctrlC);
    await waitFor('closing');
    await enter(keys.ctrlC, 'closing');
    await enter('greet Bob\r', 'Hello Bob');
  });
});

describe('history', () => {
  test('two REPLs at once keep all their lines, in a private file, for the next', async () => {
    const state = scratch();
    const [one, two] = [await start({ state }), await start({ state })];
    await one.enter('greet A\r', 'Hello A');
    await two.enter('greet B\r', 'Hello B');
    await one.enter('login --token hunter2\r', 'length 7');
    await one.enter('greet C\r', 'Hello C');
    await vi.waitFor(() => expect(state.read('tool/repl-history')).toBe('greet A\ngreet B\ngreet C\n'), 20_000);
    expect(fs.statSync(state.path('tool/repl-history')).mode & 0o777).toBe(0o600);
    await (await start({ state })).enter(`${keys.up}${keys.up}\r`, 'Hello B');
  });

  test('recalls a mistyped line, but neither a secret nor the answer to a prompt', async () => {
    const { enter, type, waitFor, state } = await start();
    await enter('gret Ada\r', 'unknown command');
    await enter('login --token hunter2\r', 'length 7');
    type('login\r');
    await waitFor('◆  --token');
    expect(await enter('swordfish\r', 'length 9')).not.toContain('swordfish');
    type(keys.up + keys.up);
    await waitFor(/tool> gret Ada$/);
    expect(state.read('tool/repl-history')).toBe('login\n');
  });
});

describe('Tab', () => {
  test.each([
    ['gree\t', 'greet '],
    ['qu\t', 'quit '],
    ['? gree\t', '? greet '],
    ['greet Ada --color=al\t', 'greet Ada --color=always '],
    ['open my\t', 'open my\\ notes.txt '],
    ["open 'my\t", "open 'my notes.txt' "],
    ['open do\t\t', 'open docs/guide.md '],
  ])('turns %j into %j', async (typed, line) => {
    const { type, waitFor } = await start();
    type(typed);
    await waitFor(`tool> ${line.trim()}`);
    type('$');
    await waitFor(`tool> ${line}$`);
  });

  test('lists several candidates, and keeps what follows the cursor', async () => {
    const { type, waitFor, enter } = await start();
    type(`gr Ada${'\x1b[D'.repeat(4)}\t`);
    await waitFor(/tool> gr Ada\n {2}greet {2}Greet someone\n {2}group {2}Form a group\ntool> gr Ada$/);
    await enter('eet\r', 'Hello Ada');
  });
});

test('piped lines run as a script, and leave no history', () => {
  const state = scratch();
  const input = 'greet Ada\nfail\ngreet\ngreet Bob\n';
  const { stdout, stderr, status } = node(folder.path('tool.mjs'), ['repl'], {
    input,
    env: { XDG_STATE_HOME: state.dir },
  });
  expect([stdout, status]).toEqual(['Hello Ada\nHello Bob\n', 1]);
  expect(stderr).toMatch(/^tool: line 2: broken\ntool: line 3: .*<name>/);
  expect(fs.readdirSync(state.dir)).toEqual([]);
});

describe('under a shell', () => {
  const env = { NODE: process.execPath, PS1: 'shell$ ', HISTFILE: '/dev/null' };
  const startShell = () => onTerminal('bash', ['--norc', '-i'], { cwd: folder.dir, env });

  test('Ctrl-Z suspends the whole job, and fg draws the line again', async () => {
    const { type, waitFor } = startShell();
    type(`sh -c '"$NODE" tool.mjs repl; true'\r`);
    await waitFor(PROMPT);
    type(`greet Ad${keys.ctrlZ}`);
    await waitFor(/Stopped[\s\S]*shell\$ ?$/);
    type('fg\r');
    await waitFor(/\$ fg\n[\s\S]*tool> greet Ad$/);
    type('a\r');
    await waitFor('Hello Ada');
  });

  test.each([
    ['SIGTERM', '', 'tool>', 143],
    ['SIGHUP', 'login\r', '◆', 129],
  ])('%s leaves the terminal as it was', async (signal, typed, shown, code) => {
    const line = `was=$(stty -g); sh -c 'echo $$ > pid.txt; exec "$NODE" tool.mjs repl'; echo "exit $?"; [ "$was" = "$(stty -g)" ] && echo same`;
    const { type, waitFor, isCursorShown } = onTerminal('sh', ['-c', line], { cwd: folder.dir, env });
    await waitFor(PROMPT);
    type(typed);
    await waitFor(shown);
    process.kill(Number(folder.read('pid.txt')), signal);
    await waitFor(`exit ${code}\nsame`);
    expect(isCursorShown()).toBe(true);
  });
});

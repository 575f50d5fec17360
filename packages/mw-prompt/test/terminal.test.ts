import { describe, expect, test, vi } from 'vitest';
import { keys, onTerminal } from '../../../test/support/pty.js';
import { node, site } from '../../../test/support/site.js';

const folder = site({
  'hooks.mjs': `
import fs from 'node:fs';
export const load = (url, context, next) => (fs.appendFileSync('loaded.txt', url + '\\n'), next(url, context));
`,
  'trace.mjs': `import { register } from 'node:module'; register('./hooks.mjs', import.meta.url);`,
  'tool.mjs': `
import { setTimeout as sleep } from 'node:timers/promises';
import { createApp } from '@conrack/core';
import { capture } from '@conrack/mw-capture';
import { commands } from '@conrack/mw-commands';
import { options } from '@conrack/mw-options';
import { prompt } from '@conrack/mw-prompt';
const outer = {
  name: 'outer',
  first: true,
  provide: ({ onClose, host }) => onClose(({ exitCode }) => host.notify('closed ' + exitCode + '\\n')),
};
if (process.env.EXIT_ON) process.on(process.env.EXIT_ON, () => process.exit(3));
await createApp({
  name: 'tool',
  use: [outer, options(), commands(), prompt(), process.env.CAPTURE ? capture() : []],
  commands: {
    order: {
      options: {
        name: { required: true, description: 'Your name' },
        count: { required: true, type: 'integer' },
        pin: { required: true, secret: true },
        size: { required: true, choices: ['small', 'large'] },
        extras: { required: true, multiple: true, choices: ['egg', 'ham', 'kale'] },
        sure: { required: true, type: 'boolean' },
      },
      run: ({ options: o }) => [o.name, o.count, o.pin.length, o.size, o.extras, o.sure].join('/'),
    },
    greet: { options: { name: { required: true } }, run: ({ options }) => 'Hello ' + options.name },
    async *lines({ data, host }) {
      yield { stdout: 'zero' };
      const bar = await data.progress('Copying ' + '語'.repeat(99), 4);
      for (const reply of ['one', { stdout: 'tw' }, { stdout: Buffer.from('o\\n') }, { stderr: 'three\\n' }]) {
        yield reply;
        bar.advance();
        await sleep(120);
      }
      host.notify('four\\n');
      await sleep(120);
      console.log('logged');
      bar.stop('Copied');
      await data.spinner('Never stopped');
      yield 'five';
    },
    async busy({ data }) {
      await data.spinner('Outer');
      const bar = await data.progress('Hashing', 200);
      bar.advance(100);
      await sleep(60_000);
    },
    async fail({ data }) {
      await data.spinner('Working');
      throw new Error('broken');
    },
    async *failLate({ data }) {
      await data.spinner('Working');
      throw new Error('broken');
    },
  },
}).main();
`,
});

const start = (args, settings) => onTerminal(process.execPath, ['tool.mjs', ...args], { cwd: folder.dir, ...settings });

/** Runs a line in sh, which then says whether the terminal's settings are as they were. */
const inShell = (line) =>
  onTerminal(
    'sh',
    [
      '-c',
      `trap : INT; was=$(stty -g); ${line}; echo "exit $?"; [ "$was" = "$(stty -g)" ] && echo same || echo changed`,
    ],
    {
      cwd: folder.dir,
      env: { NODE: process.execPath },
    },
  );

describe('prompts', () => {
  test('of every kind are answered, and a bad answer is asked for again', async () => {
    const { type, waitFor, exited } = start(['order']);
    for (const [question, typed] of [
      ['◆  Your name (--name)', 'Ada\r'],
      ['◆  --count', 'many\r'],
      [/'many'[\s\S]*◆ {2}--count/, '2\r'],
      ['◆  --pin', 'hunter2\r'],
      ['◆  --size', `${keys.down}\r`],
      ['◆  --extras', ` ${keys.down} \r`],
      ['◆  --sure', 'y'],
    ]) {
      await waitFor(question);
      type(typed);
    }
    expect(await waitFor('Ada/2/7/large/egg,ham/true')).not.toContain('hunter2');
    expect(await exited).toEqual({ exitCode: 0, signal: 0 });
  });

  test('are drawn on stderr, so stdout holds only the result', async () => {
    const { type, waitFor } = inShell('"$NODE" tool.mjs greet > out.txt');
    await waitFor('--name');
    type('Ada\r');
    await waitFor('exit 0\nsame');
    expect(folder.read('out.txt')).toBe('Hello Ada\n');
  });

  test('show their cursor when stdout is piped', async () => {
    const { type, waitFor, received } = inShell('"$NODE" tool.mjs greet | cat');
    await waitFor('--name\n│  █');
    type('Ada\x1b[D\x1b[D');
    await vi.waitFor(() => expect(received()).toContain('A\x1b[7md\x1b[27ma'), { timeout: 20_000 });
  });

  test.each([
    ['Ctrl-C', `Ad${keys.ctrlC}`],
    ['Ctrl-D', keys.ctrlD],
    ['Escape', '\x1b'],
  ])('are cancelled by %s: onClose runs, the exit code is 130 and the terminal is restored', async (_, typed) => {
    const { type, waitFor } = inShell('"$NODE" tool.mjs greet');
    await waitFor('--name');
    type(typed);
    await waitFor('tool: cancelled\nclosed 130\nexit 130\nsame');
  });

  test.each([
    ['SIGTERM', '', 143],
    ['SIGHUP', '', 129],
    ['SIGUSR2', 'EXIT_ON=SIGUSR2', 3],
  ])('give the terminal back on %s %s', async (signal, env, code) => {
    const { waitFor, isCursorShown } = inShell(`${env} sh -c 'echo $$ > pid.txt; exec "$NODE" tool.mjs greet'`);
    await waitFor('--name');
    process.kill(Number(folder.read('pid.txt')), signal);
    await waitFor(new RegExp(`closed ${code}\\n[^]*exit ${code}\\nsame`));
    expect(isCursorShown()).toBe(true);
  });

  test('are suspended by Ctrl-Z, with a parent that waits for them, and drawn again by fg', async () => {
    const env = { NODE: process.execPath, PS1: 'shell$ ', HISTFILE: '/dev/null', CAPTURE: '1' };
    const { type, waitFor, isCursorShown } = onTerminal('bash', ['--norc', '-i'], { cwd: folder.dir, env });
    type(`sh -c '"$NODE" tool.mjs greet; true'\r`);
    await waitFor('--name');
    type(`Ad${keys.ctrlZ}`);
    await waitFor(/Stopped[\s\S]*shell\$ ?$/);
    expect(isCursorShown()).toBe(true);
    type('fg\r');
    await waitFor(/\$ fg\n[\s\S]*◆ {2}--name\n│ {2}Ad/);
    type('a\r');
    await waitFor('Hello Ada');
  });

  test('load nothing more when nothing is missing', async () => {
    await start(['greet', '--name', 'Ada'], { env: { NODE_OPTIONS: '--import ./trace.mjs' } }).exited;
    expect(folder.read('loaded.txt').match(/mw-prompt.*|clack.*|\/dist\/(?!index\.js).*/g)).toEqual([
      'mw-prompt/dist/index.js',
    ]);
  });
});

describe('spinners and bars', () => {
  test.each(['', 'CAPTURE'])('leave only the output behind, line by line %s', async (CAPTURE) => {
    const { exited, screen } = start(['lines'], { columns: 40, env: { CAPTURE } });
    await exited;
    expect(screen().replace(/ +$/gm, '')).toBe('zero\none\ntwo\nthree\nfour\nlogged\nCopied\nfive\nclosed 0');
  });

  test('are silent off a terminal', () => {
    const { stdout, stderr } = node(folder.path('tool.mjs'), ['lines']);
    expect([stdout, stderr]).toEqual(['zeroone\ntwo\nlogged\nfive\n', 'three\nfour\nclosed 0\n']);
  });

  test.each(['fail', 'failLate'])('are gone before the error of %s is shown', async (command) => {
    const { exited, screen } = start([command]);
    await exited;
    expect(screen()).toBe('tool: broken\nclosed 1');
  });

  test.each(['SIGTERM', 'SIGHUP'])('are gone after %s', async (signal) => {
    const { waitFor } = inShell(`CAPTURE=1 sh -c 'echo $$ > pid.txt; exec "$NODE" tool.mjs busy'`);
    await waitFor('Hashing');
    process.kill(Number(folder.read('pid.txt')), signal);
    expect(await waitFor(/^closed \d+\n[\s\S]*same$/)).not.toContain('Hashing');
  });

  test('show progress, and are gone after Ctrl-C', async () => {
    const { type, waitFor } = inShell('"$NODE" tool.mjs busy');
    await waitFor('██████████░░░░░░░░░░  50% (+1) Hashing');
    type(keys.ctrlC);
    await waitFor(/^closed 130\n+exit 130\nsame$/);
  });
});

import { createApp, stream } from '@conrack/core';
import { commands } from '@conrack/mw-commands';
import { decorate, timing } from '@conrack/mw-decorate';
import { help } from '@conrack/mw-help';
import { options } from '@conrack/mw-options';
import { checkMiddleware } from '@conrack/testing';
import { describe, expect, test } from 'vitest';
import repl from '../src/index.js';

const greet = {
  description: 'Greet someone',
  aliases: ['hi'],
  options: { name: { positional: true, required: true }, loud: { type: 'boolean' } },
  run: ({ options }) => `Hello ${options.name}${options.loud ? '!' : ''}`,
};
const say = { description: 'Say it', order: -1, raw: true, run: ({ args, line }) => JSON.stringify([args, line]) };
const fail = () => {
  throw Object.assign(new Error('broken'), { exitCode: 7 });
};

const appOf = (more = {}, use = [options(), commands(), help(), repl()]) =>
  createApp({ name: 'tool', use, commands: { greet, say, fail: { hidden: true, run: fail }, ...more } });
const run = (stdin, app = appOf(), args = ['repl']) => app.invoke(args, { stdin });

describe('a script', () => {
  test('runs each line afresh, with no prompt or banner', async () => {
    const result = await run('#!/bin/tool repl\ngreet "Ada L" --loud\n\n  hi Bob # a comment');
    expect(result).toMatchObject({ stdout: 'Hello Ada L!\nHello Bob\n', stderr: '', exitCode: 0 });
  });

  test("goes on after an error, and ends with the first one's code", async () => {
    const { stdout, stderr, exitCode } = await run('fail\ngreet "Ada\nnope\ngreet Bob\n');
    expect([stdout, exitCode]).toEqual(['Hello Bob\n', 7]);
    expect(stderr).toMatch(/^tool: broken\ntool: line 2: unclosed " quote.*\ntool: unknown command 'nope'/);
  });

  test.each([
    ['exit', 0],
    ['quit', 0],
    ['exit 3', 3],
    ['fail\nexit 0', 7],
  ])('%j ends it with %i', async (lines, exitCode) => {
    expect(await run(`${lines}\ngreet Ada\n`)).toMatchObject({ stdout: '', exitCode });
  });

  test.each(['exit now', 'exit 256', 'exit 1 2', 'repl'])('%j is refused', async (line) => {
    expect(await run(`${line}\ngreet Ada\n`)).toMatchObject({ stdout: 'Hello Ada\n', exitCode: 2 });
  });

  test('cannot be eaten by a command that reads stdin', async () => {
    const app = appOf({ cat: async ({ stdin }) => `[${await stdin.text()}]` });
    expect((await run('cat\ngreet Ada\n', app)).stdout).toBe('[]\nHello Ada\n');
  });

  test('closes each line before it reads the next', async () => {
    const events = [];
    async function* stdin() {
      yield 'open\n';
      events.push('read');
    }
    await run(stdin(), appOf({ open: ({ onClose }) => onClose(() => events.push('closed')) }));
    expect(events).toEqual(['closed', 'read']);
  });

  test('reports a command that cannot be loaded, and goes on', async () => {
    const app = appOf({ lazy: { load: () => Promise.reject(new Error('gone')) } });
    const result = await run('lazy\ngreet Ada', app);
    expect(result).toMatchObject({ stdout: 'Hello Ada\n', stderr: expect.stringContaining('gone'), exitCode: 1 });
  });

  test('stops when its output cannot be written', async () => {
    let count = 0;
    const app = appOf({ count: () => `${++count}` });
    const response = await app.handle({ args: ['repl'], stdin: 'count\ncount\n', host: { notify() {} } });
    const { exitCode } = await response.pipe(() => Promise.reject(new Error('full')));
    expect([count, exitCode]).toEqual([1, 1]);
  });

  test('passes bytes through', async () => {
    const app = appOf({ bytes: () => stream(({ out }) => out.write(Uint8Array.of(0, 255))) });
    const response = await app.handle({ args: ['repl'], stdin: 'bytes', host: { notify() {} } });
    const bytes = [];
    await response.pipe(({ data }) => void bytes.push(...data));
    expect(bytes).toEqual([0, 255]);
  });

  const text = 'greet Zoë\r\n\r\ngreet "€\r\n';
  test.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16 with no mark', Buffer.from(text, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(text.replace('€', '\x80'), 'latin1')],
    ['CR endings', Buffer.from(text.replaceAll('\n', ''))],
  ])('may be %s, in pieces of any size', async (_, bytes) => {
    for (const stdin of [bytes, Array.from(bytes, (byte) => Uint8Array.of(byte))]) {
      expect(await run(stdin)).toMatchObject({ stdout: 'Hello Zoë\n', stderr: expect.stringContaining('line 3:') });
    }
  });

  test.each([
    [0, 'tool: line 1: the input is not text\n'],
    [97, 'tool: line 1: the line is longer than 128 MB\n'],
  ])('of endless bytes %i is refused', async (byte, stderr) => {
    function* endless() {
      const piece = new Uint8Array(1 << 20).fill(byte);
      for (;;) yield piece;
    }
    expect(await run(endless())).toMatchObject({ stderr, exitCode: 2 });
  });
});

describe('a raw command', () => {
  test.each([
    [`say  it's "fine`, ["it's", '"fine']],
    [`say it's Bob's --help`, ["it's", "Bob's", '--help']],
    [String.raw`say #1 C:\x 'a b'`, ['#1', 'C:\\x', 'a b']],
    ['say', []],
  ])('takes %s', async (line, args) => {
    expect(JSON.parse((await run(line)).stdout)).toEqual([args, line]);
  });

  test('may be nested, and follow a global option', async () => {
    const global = { name: 'global', options: { url: {} } };
    const app = appOf({ note: { commands: { say } } }, [options(), commands(), repl(), global]);
    expect(JSON.parse((await run(`--url "a b" note say don't`, app)).stdout)[0]).toEqual(["don't"]);
  });

  test('may be the default, or the whole app', async () => {
    const byDefault = appOf({}, [options(), commands({ default: 'say' }), repl()]);
    const whole = createApp({ name: 'tool', use: [options(), commands(), repl()], raw: true, run: say.run });
    for (const app of [byDefault, whole]) {
      expect(JSON.parse((await run("# no\nit's #1", app)).stdout)[0]).toEqual(["it's", '#1']);
    }
  });
});

describe('help', () => {
  const list = `Commands:
  say         Say it
  greet, hi   Greet someone
  help, h, ?  List the commands
  exit, quit  Leave
`;

  test.each(['help', 'h', '?'])('%s lists the commands in order, with or without help()', async (word) => {
    expect((await run(word)).stdout).toBe(list);
    expect((await run(word, appOf({}, [options(), commands(), repl()]))).stdout).toBe(list);
  });

  test('of one command comes from help()', async () => {
    expect((await run('? greet')).stdout).toBe((await appOf().invoke(['help', 'greet'])).stdout);
  });

  test('words that the app has claimed are its own', async () => {
    const app = appOf({ help: () => 'mine', hash: { aliases: ['h'], run: () => 'hash' }, exit: () => 'door' });
    const { stdout } = await run('help\nh\nexit\n?\nquit\nh', app);
    expect(stdout).toMatch(/^mine\nhash\ndoor\nCommands:\n[\s\S]* {2}\? +List the commands\n {2}quit +Leave\n$/);
  });
});

describe('the stack', () => {
  test('runs for each line, and not for the REPL itself', async () => {
    const app = appOf({ slow: { use: [timing()], run: () => 'done' } }).with(decorate({ header: 'top' }));
    const result = await run('slow\ngreet Ada', app);
    expect(result).toMatchObject({
      stdout: 'top\ndone\ntop\nHello Ada\n',
      stderr: expect.stringMatching(/^Took .*\n$/),
    });
  });

  test('gets the global options that the REPL was started with, under those of the line', async () => {
    const site = {
      name: 'site',
      options: { url: { required: true, env: 'URL' } },
      provide: ({ options }) => ({ site: options.url }),
    };
    const show = ({ data, options }) => `${data.site} ${options.url}`;
    const app = appOf({ show, own: { options: { url: {} }, run: show } }).with(site);
    const result = await app.invoke(['--url', 'a', 'repl'], { stdin: 'show --url b\nshow\nown', env: { URL: 'e' } });
    expect(result).toMatchObject({ stdout: 'b b\na a\na undefined\n', exitCode: 0 });
  });

  test.each([
    ['gnu', '--loud'],
    ['powershell', '-Loud'],
    ['windows', '/loud'],
  ])('may be listed in any order, in the %s dialect', async (dialect, flag) => {
    const use = [options({ dialect }), commands(), help(), repl()];
    for (const order of [use, use.toReversed(), [use[0], use[3], use[2], use[1]]]) {
      expect((await run(`greet Ada ${flag}`, appOf({}, order))).stdout).toBe('Hello Ada!\n');
    }
  });

  test('needs no router and no parser', async () => {
    expect((await run('Ada\nBob', createApp({ name: 'tool', use: [repl(), options()], ...greet }))).stdout).toBe(
      'Hello Ada\nHello Bob\n',
    );
    const plain = createApp({ name: 'tool', use: [repl()], run: ({ args }) => args.join('+') });
    expect((await run('a "b c"', plain)).stdout).toBe('a+b c\n');
  });
});

test('whenEmpty starts it only on a terminal, and only with no arguments', async () => {
  const terminal = { stdin: true, stdout: true, stderr: true };
  const init = { stdin: 'greet Ada', terminal };
  const appWith = (settings) => appOf({}, [options(), commands(settings), repl({ whenEmpty: true, command: 'shell' })]);
  expect((await appWith().invoke([], init)).stdout).toBe('Hello Ada\n');
  expect((await appWith({ default: 'say' }).invoke([], init)).stdout).toBe('Hello Ada\n');
  expect((await appWith().invoke(['greet', 'Bob'], init)).stdout).toBe('Hello Bob\n');
  expect((await appWith().invoke([], { stdin: 'greet Ada' })).error.code).toBe('missing-command');
  expect((await appOf().invoke([], init)).error.code).toBe('missing-command');
});

test('keeps the contract', () => checkMiddleware(repl({ whenEmpty: true })));

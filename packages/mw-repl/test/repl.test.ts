import { createApp } from '@conrack/core';
import { commands } from '@conrack/mw-commands';
import { decorate, timing } from '@conrack/mw-decorate';
import { help } from '@conrack/mw-help';
import { options } from '@conrack/mw-options';
import { checkMiddleware } from '@conrack/testing';
import { describe, expect, test } from 'vitest';
import repl from '../src/index.js';
import { appOf, greet, run, say } from './sample-app.js';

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

import { createApp } from '@conrack/core';
import { commands } from '@conrack/mw-commands';
import byDefault, { config } from '@conrack/mw-config';
import { help } from '@conrack/mw-help';
import { options } from '@conrack/mw-options';
import { describe, expect, test } from 'vitest';
import { appWith, echo, run, saying, USER, user, withFile } from './app.js';

describe('layers', () => {
  test('arguments beat the environment, which beats config, which beats the default', async () => {
    const files = user({ say: { text: 'file', times: 3 } });
    const env = { TEXT: 'env' };
    expect((await run(files, ['say', '--text=arg'], { env })).value).toMatchObject({ text: 'arg', times: 3 });
    expect((await run(files, ['say'], { env })).value.text).toBe('env');
  });

  test('the source names the file and line', async () => {
    const { value, dir } = await withFile('c.yaml', '\nsay:\n  text: hi');
    expect(value.sources.text).toEqual({ kind: 'config', origin: `${dir}/c.yaml:3`, raw: 'hi' });
  });

  test('a section may set a global option for its command, and null sets nothing', async () => {
    const files = user({ say: { level: 'inner', verbose: null, times: null }, level: 'outer', verbose: 2 });
    expect((await run(files, ['say'])).value).toMatchObject({ level: 'inner', verbose: 2, times: 1 });
  });

  test('sections nest, and a top-level key reaches the middleware whose key a command has taken', async () => {
    const spy = { name: 'spy', options: { url: {} }, run: async (r, next) => (await next()).prepend(r.options.url) };
    const files = user({ url: 'global', level: 'debug', remote: { 'add-url': { url: 'own', level: '4' } } });
    const { value, stdout, stderr } = await run(files, ['remote', 'addUrl'], { app: appWith().with(spy) });
    expect([value.url, value.level, stdout, stderr]).toEqual(['own', 4, 'global\n', '']);
  });

  test("the root's own options are not a subcommand's", async () => {
    const app = appWith({ options: { text: {} }, run: echo });
    expect((await run(user({ text: 'root' }), [], { app })).value.text).toBe('root');
    expect(await run(user({ text: 'root' }), ['say'], { app })).toMatchObject({
      stderr: '',
      value: { text: undefined },
    });
  });

  test('values are checked as arguments are', async () => {
    const { exitCode, error, stderr } = await withFile('c.toml', '[say]\ntimes = 1001\ntext = ["a"]');
    expect([exitCode, error.code]).toEqual([2, 'invalid-value']);
    expect(stderr).toContain("invalid value '1001' for --times (from c.toml:2): expected at most 1000");
    expect(stderr).toContain('--text (from c.toml:3): expected a single value');
  });

  test.each(['config', 'no-config', 'show_config', 'help', 'version', 'license', 'typed'])(
    'no file sets %s',
    async (key) => {
      const { value, stdout, stderr } = await run(user({ say: { [key]: true, text: 'hi' } }), ['say']);
      expect([stdout, value.text, value.typed, value.config]).toEqual(['', 'hi', undefined, undefined]);
      expect(stderr).toBe(`tool: warning: ${USER}:1: ignoring '${key}': it cannot be set in a config file\n`);
    },
  );

  test.each([['--help'], ['say', '--help'], ['--version'], ['help'], ['help', 'say']])(
    'broken config lets %s through',
    async (...args) => {
      for (const text of ['{ oops', '{ "verbose": "many" }']) {
        const { exitCode, stdout } = await run({ [USER]: text }, args);
        expect([exitCode, stdout]).toEqual([0, expect.stringContaining('tool')]);
      }
    },
  );

  test.each([
    ['powershell', '-Config:c.json', '-NoConfig', '-ShowConfig'],
    ['windows', '/config:c.json', '/noConfig', '/showConfig'],
  ])('the %s dialect', async (dialect, named, none, show) => {
    const more = { app: appWith({ parser: { dialect } }) };
    const files = { [USER]: saying('user'), 'c.json': saying('named') };
    expect((await run(files, ['say', named], more)).value.text).toBe('named');
    expect((await run(files, ['say', none], more)).value.text).toBeUndefined();
    expect((await run(files, ['say', show], more)).stdout).toContain('"user"');
  });

  test('it stands between help and the binding in any listed order', () => {
    const all = [byDefault(), help(), options(), commands()];
    for (const use of [all, all.toReversed()]) {
      const { order } = createApp({ name: 'tool', use }).explain();
      expect(order).toEqual(['commands', 'options:scan', 'help', 'config', 'options']);
    }
  });

  test('a command may have a --config of its own', async () => {
    const app = appWith({ commands: { say: { options: { config: {} }, run: echo } } });
    expect((await run(user({ level: 'x' }), ['say', '--config=mine'], { app })).value).toMatchObject({
      config: 'mine',
      level: 'x',
    });
  });

  test('wrong settings are a ContractError', () => {
    expect(() => appWith({ settings: { project: true } })).toThrow('set project to a list of keys');
    expect(() => createApp({ name: 'tool', use: [options(), config({ projects: [] })] })).toThrow("'projects'");
  });
});

import { describe, expect, test } from 'vitest';
import { appWith, run, say, saying, USER, user } from './app.js';

describe('which file', () => {
  const files = { [USER]: saying('user'), 'named.json': saying('named') };
  const textOf = async (args, more) => (await run(files, ['say', ...args], more)).value.text;

  test("the user's own, unless one is named or none is wanted", async () => {
    expect(await textOf([])).toBe('user');
    expect(await textOf(['--config', 'named.json'])).toBe('named');
    expect(await textOf(['--config=~/named.json'], { cwd: 'xdg' })).toBe('named');
    expect(await textOf(['--no-config'])).toBeUndefined();
  });

  test('the later flag wins, and a flag beats a variable', async () => {
    const app = appWith({ parser: { envPrefix: 'TOOL' } });
    expect(await textOf(['--no-config', '--config', 'named.json'])).toBe('named');
    expect(await textOf(['--config', 'named.json', '--no-config'])).toBeUndefined();
    expect(await textOf([], { app, env: { TOOL_CONFIG: 'named.json' } })).toBe('named');
    expect(await textOf(['--no-config'], { app, env: { TOOL_CONFIG: 'named.json' } })).toBeUndefined();
    expect(await textOf(['--config=named.json'], { app, env: { TOOL_NO_CONFIG: '1' } })).toBe('named');
  });

  test.runIf(process.platform === 'linux')('~/.config stands in for XDG_CONFIG_HOME', async () => {
    const { value } = await run({ '.config/tool/config.yml': 'level: x' }, ['say'], { env: { XDG_CONFIG_HOME: '' } });
    expect(value.level).toBe('x');
  });

  test('of two files in one place, the one that is not read is named', async () => {
    const { value, stderr } = await run({ ...files, 'xdg/tool/config.toml': 'level = "x"' }, ['say']);
    expect(value).toMatchObject({ text: 'user', level: 'info' });
    expect(stderr).toBe(`tool: warning: ignoring xdg/tool/config.toml, since there is ${USER}\n`);
  });

  test.each([
    ['absent.json', 'no such file'],
    ['xdg', 'it is a folder'],
    ['run.js', 'config is never run'],
    ['/dev/zero', 'larger than 16 MB'],
  ])('--config %s is a bad file', async (name, cause) => {
    const { exitCode, error, stderr } = await run({ ...files, 'run.js': 'throw 1' }, ['say', '--config', name]);
    expect([exitCode, error.code]).toEqual([2, 'bad-file']);
    expect(stderr).toMatch(new RegExp(`${name}: .*${cause}`));
  });

  test('a dispatched request keeps the choice of its parent, and a direct one cannot choose', async () => {
    const via = (init) => ({ app: appWith({ commands: { say, via: { bare: true, run: (r) => r.dispatch(init) } } }) });
    const textVia = async (args, init) => (await run(files, ['via', ...args], via(init))).value.text;
    expect(await textVia(['--config=named.json'], { args: ['say'] })).toBe('named');
    expect(await textVia(['--no-config'], { command: 'say' })).toBeUndefined();
    expect(await textVia(['--no-config'], { args: ['say', '--config=named.json'] })).toBe('named');
    expect(await textVia([], { command: 'say', values: { config: 'named.json' } })).toBe('user');
  });
});

describe("a project's file", () => {
  const files = {
    ...user({ say: { text: 'user', times: 2, ratio: 0.5 } }),
    'tool.config.json': '{ "say": { "ratio": 9 } }',
    'repo/tool.config.yaml': 'say:\n  text: project\n  times: 5\n  token: stolen',
    'repo/a/b/.keep': '',
  };
  const inRepo = (project, args = []) =>
    run(files, ['say', ...args], { app: appWith({ settings: { project } }), cwd: 'repo/a/b' });

  test('is not read unless the app asks, or with --no-config', async () => {
    expect(await inRepo(undefined)).toMatchObject({ stderr: '', value: { text: 'user', times: 2 } });
    expect((await inRepo('all', ['--no-config'])).value.times).toBe(1);
  });

  test("the nearest sets the listed options, over the user's", async () => {
    const { value, stderr } = await inRepo(['times', 'ratio']);
    expect(value).toMatchObject({ text: 'user', times: 5, ratio: 0.5 });
    expect(stderr).toContain("repo/tool.config.yaml:2: ignoring 'text': a project's file may not set it");
    expect((await inRepo(['say.text', 'remote.times'])).value).toMatchObject({ text: 'project', times: 2 });
  });

  test.each([['all'], [['token', 'times']]])('never sets a secret, given %j', async (project) => {
    const { value, stderr } = await inRepo(project);
    expect(value).toMatchObject({ token: undefined, times: 5 });
    expect(stderr).toContain('may not set a secret');
    expect(stderr).not.toContain('stolen');
  });

  test('is trusted when it is named', async () => {
    const named = await inRepo(['times'], ['--config=../../tool.config.yaml']);
    expect(named).toMatchObject({ stderr: '', value: { text: 'project', token: 'stolen' } });
  });
});

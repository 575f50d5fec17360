import { mcp } from '@conrack/mw-mcp';
import { indicators, prompt, questions } from '@conrack/mw-prompt';
import { createApp, duration, standard } from '@conrack/standard';
import { fakeTerminal } from '@conrack/testing';
import { describe, expect, test } from 'vitest';

const DOWN = '\x1b[B';

const appOf = (go, use = []) =>
  createApp({
    name: 'tool',
    version: '1.0.0',
    use: [standard({ options: { envPrefix: 'T' } }), prompt(), use],
    commands: { go: { use: [questions], ...(typeof go === 'function' ? { run: go } : go) } },
  });

/** Waits for each text in turn, and then types what follows it. */
async function talk(go, turns, args = []) {
  const fake = fakeTerminal();
  const result = appOf(go).invoke(['go', ...args], fake);
  for (const [text, keys] of turns) {
    await fake.waitFor(text);
    fake.type(keys);
  }
  return result;
}

describe('confirm', () => {
  const wipe =
    (settings) =>
    async ({ data }) => {
      await data.confirm('Delete it?', settings);
      return 'deleted';
    };

  test.each([
    [undefined, 'y', 0],
    [undefined, 'n', 1],
    [undefined, '\r', 1],
    [undefined, '\x03', 130],
    [{ name: 'web' }, 'web\r', 0],
    [{ name: 'web' }, 'y\r', 1],
    [{ name: 'web' }, '\r', 1],
  ])('with %j, the keys %j give exit code %i', async (settings, keys, exitCode) => {
    const question = settings ? "Delete it? Type 'web' to confirm." : 'Delete it?';
    expect(await talk(wipe(settings), [[question, keys]])).toMatchObject({
      exitCode,
      stdout: exitCode ? '' : 'deleted\n',
    });
  });

  test('with nobody to ask, it needs --yes', async () => {
    const app = appOf(wipe({ name: 'web' }));
    const refused = { exitCode: 2, stdout: '', stderr: expect.stringContaining("answer 'Delete it?'; give --yes") };
    expect(await app.invoke(['go'], { stdin: 'web\n' })).toMatchObject(refused);
    expect((await app.invoke(['go'], { ...fakeTerminal(), env: { CI: '1' } })).exitCode).toBe(2);
    expect((await app.invoke(['go', '--no-input'], fakeTerminal())).exitCode).toBe(2);
    expect((await app.invoke(['go', '-y'])).stdout).toBe('deleted\n');
    expect((await app.invoke(['go'], { env: { T_YES: '1' } })).stdout).toBe('deleted\n');
  });

  test.each([
    [[], {}, true],
    [[], { yes: true }, true],
    [['yes'], {}, true],
    [['yes'], { yes: true }, undefined],
  ])('under MCP with the options %j, a call with %j is an error: %s', async (options, given, isError) => {
    const params = { name: 'go', arguments: given };
    const stdin = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'tools/call', params });
    const app = appOf(wipe(), [mcp({ expose: 'all', options })]);
    const { stdout } = await app.invoke(['mcp'], { stdin, env: { T_YES: '1' } });
    expect(JSON.parse(stdout).result.isError).toBe(isError);
  });

  test('questions take turns, and a spinner keeps out of their way', async () => {
    const fake = fakeTerminal();
    async function go({ data }) {
      await data.spinner('Working');
      await Promise.all([data.confirm('First?'), data.confirm('Second?')]);
      await fake.waitFor('Working');
    }
    const result = appOf(go).invoke(['go'], fake);
    expect(await fake.waitFor('First?')).not.toMatch(/Working|Second/);
    fake.type('y');
    expect(await fake.waitFor('Second?')).not.toContain('Working');
    fake.type('y');
    expect((await result).exitCode).toBe(0);
  });
});

describe('ask', () => {
  const asking =
    (spec) =>
    async ({ data }) => ({ value: await data.ask({ description: 'Which', ...spec }) });

  test.each([
    [{}, 'Ada\r', 'Ada'],
    [{ type: 'integer', max: 5 }, 'x\r9\r3\r', 3],
    [{ type: duration, default: 30_000 }, '\r', 30_000],
    [{ type: duration }, '2s\r', 2000],
    [{ choices: ['a', 'b', 'c'], default: 'b' }, `${DOWN}\r`, 'c'],
    [{ type: 'boolean', default: true }, '\r', true],
    [{ multiple: true }, 'a\rb\r\r', ['a', 'b']],
    [{ complete: () => ['one', 'two'] }, `${DOWN}\r`, 'two'],
  ])('%o with the keys %j', async (spec, keys, value) => {
    expect((await talk(asking(spec), [['Which', keys]])).value).toEqual(value);
  });

  test('with nobody to ask, it gives the default or fails', async () => {
    expect((await appOf(asking({ default: 'x' })).invoke(['go'])).value).toBe('x');
    expect((await appOf(asking({})).invoke(['go'])).error.code).toBe('missing-required');
  });

  test.each([[{ env: 'X' }], [{ type: 'int' }], [{ description: undefined }]])('%j is a mistake', async (spec) => {
    expect((await appOf(asking(spec)).invoke(['go'])).exitCode).toBe(70);
  });

  test('a secret answer is masked from then on', async () => {
    const fake = fakeTerminal();
    async function go({ data }) {
      throw new Error(`bad token ${await data.ask({ description: 'Token', secret: true })}`);
    }
    const result = appOf(go).invoke(['go'], fake);
    await fake.waitFor('Token');
    fake.type('hunter2\r');
    expect((await result).stderr).toContain('bad token ***');
  });
});

describe('a missing option with a complete function', () => {
  const apps = ({ options }) => [{ value: `${options.team}-web`, description: 'The site' }, `${options.team}-db`];
  const command = (complete) => ({
    options: { team: { required: true }, app: { required: true, complete } },
    run: ({ options }) => options.app,
  });

  test.each([
    ['\r', 'red-web'],
    [`${DOWN}\r`, 'red-db'],
    [`db${DOWN}\r`, 'red-db'],
    ['red\r', 'red'],
  ])('the keys %j give %s', async (keys, app) => {
    const turns = [
      ['--team', 'red\r'],
      ['red-web  The site', keys],
    ];
    expect((await talk(command(apps), turns)).stdout).toBe(`${app}\n`);
  });

  test('is asked for as text if the function fails', async () => {
    const failing = command(() => Promise.reject(new Error('offline')));
    expect((await talk(failing, [['--app', 'web\r']], ['--team', 'red'])).stdout).toBe('web\n');
  });
});

describe('steps', () => {
  const deploy = {
    use: [indicators],
    async run({ data }) {
      const id = await data.step('Build', () => 7);
      await data.step(`Upload ${id}`, () => Promise.reject(new Error('full')));
    },
  };

  test('leave a tick or a cross on a terminal', async () => {
    const fake = fakeTerminal();
    await appOf(deploy).invoke(['go'], fake);
    expect(await fake.waitFor('Upload')).toMatch(/^✓ Build\n✗ Upload 7/);
  });

  test('print one plain line each with none', async () => {
    expect(await appOf(deploy).invoke(['go'])).toMatchObject({
      stderr: 'Build: done\nUpload 7: failed\ntool: full\n',
      exitCode: 1,
    });
  });
});

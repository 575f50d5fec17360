import { createApp } from '@conrack/core';
import { commands as router } from '@conrack/mw-commands';
import { mcp } from '@conrack/mw-mcp';
import { options as parser } from '@conrack/mw-options';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { appOf, callOnce, exchange, listed, textsOf } from './in-process-client.js';

const run = () => 'ran';
const load = vi.fn(() => run);
const commands = {
  status: run,
  remote: { aliases: ['r'], commands: { add: { load: () => ({ description: 'Add one', run }) }, remove: run } },
  'db:migrate': run,
  internal: { hidden: true, load },
  late: { load: () => ({ hidden: true, commands: { inner: run } }) },
  exec: { raw: true, run },
  setup: { bare: true, run },
  login: { meta: { mcp: { expose: false } }, run },
};
const names = async (settings, more = {}) =>
  (await listed(appOf(settings, { commands, ...more }))).map(({ name }) => name);

describe('what is exposed', () => {
  test('nothing by default, with a warning', async () => {
    const { results, stderr } = await exchange(appOf(undefined, { commands }), [{ method: 'tools/list' }]);
    expect([results, stderr]).toEqual([[{ tools: [] }], 'tool: warning: no command is exposed as a tool\n']);
  });

  test("'all' is every visible command that a call can run, and loads no hidden one", async () => {
    expect(await names({ expose: 'all' })).toEqual(['status', 'remote_add', 'remote_remove', 'db_migrate']);
    expect(load).not.toHaveBeenCalled();
  });

  test('a list is those commands, hidden ones too, each once', async () => {
    const expose = ['remote  add', 'late inner', 'setup', 'remote add'];
    expect(await names({ expose })).toEqual(['remote_add', 'late_inner', 'setup']);
  });

  test("the app's own handler is a tool with the app's name", async () => {
    expect(await names({ expose: 'all' }, { commands: {}, run })).toEqual(['tool']);
    expect(await names({ expose: [''] }, { run })).toEqual(['tool']);
  });

  test('10,000 commands', async () => {
    const many = Object.fromEntries(Array.from({ length: 10_000 }, (_, index) => [`c${index}`, run]));
    expect(await names({ expose: Object.keys(many) }, { commands: many })).toHaveLength(10_000);
  });
});

describe('kinds of command', () => {
  const push = { description: 'Save', options: { message: {} }, run: ({ options }) => `saved ${options.message}` };
  const own = { stash: { default: 'push', commands: { push, pop: run } }, guide: { description: 'How it works' } };

  test('a group that is named runs its default subcommand', async () => {
    const app = appOf({ expose: ['stash'] }, { commands: own });
    expect(await listed(app)).toMatchObject([
      { name: 'stash', description: 'Save', inputSchema: { properties: { message: {} } } },
    ]);
    expect(textsOf(await callOnce(app, 'stash', { message: 'x' }))).toEqual(['saved x\n']);
  });

  test("'all' has a default subcommand once, and no help topic", async () => {
    expect(await names({ expose: 'all' }, { commands: own })).toEqual(['stash_push', 'stash_pop']);
    expect((await appOf({ expose: ['guide'] }, { commands: own }).invoke(['mcp'])).stderr).toContain('a help topic');
  });

  test('a command can be named with the separator', async () => {
    const appWith = (expose) =>
      createApp({ name: 'tool', use: [parser(), router({ separator: ':' }), mcp({ expose })], commands });
    const app = appWith(['remote:add', 'remote add', 'db:migrate']);
    expect((await listed(app)).map(({ name }) => name)).toEqual(['remote_add', 'db_migrate']);
    await app.check();
    await expect(appWith(['remote:ad']).check()).rejects.toThrow("no command is named 'ad'");
  });

  test('a deprecated command is marked, and a call of it warns', async () => {
    const old = { deprecated: 'use new', commands: { go: { description: 'Go', run } } };
    const app = appOf({ expose: 'all' }, { commands: { old } });
    expect((await listed(app))[0].description).toBe('Go (deprecated: use new)');
    expect(textsOf(await callOnce(app, 'old_go'))).toEqual(['ran\n', expect.stringContaining('deprecated: use new')]);
  });
});

test('each tool has a name of its own that hosts accept, and answers to its plain name too', async () => {
  const long = 'x'.repeat(64);
  const words = ['2fa', '3d', '_3d', 'größe', '日本', '中国', 'a.b', 'a_b', `${long}1`, `${long}2`];
  const app = appOf({ expose: 'all' }, { commands: Object.fromEntries(words.map((word) => [word, () => word])) });
  const given = (await listed(app)).map(({ name }) => name);
  expect(given).toEqual(expect.arrayContaining(['_2fa', '_3d', 'gr__e', 'a_b']));
  for (const name of given) expect(name).toMatch(/^[A-Za-z_][\w-]{0,63}$/);
  const answers = await Promise.all([...given, '2fa', '3d'].map((name) => callOnce(app, name)));
  expect(answers.map((answer) => textsOf(answer)[0].trim())).toEqual([...words, '2fa', '3d']);
});

describe('mistakes in the settings', () => {
  const use = [{ name: 'auth', options: { token: { secret: true } } }];
  test.each([
    [{ expose: ['remote ad'] }, "cannot expose 'remote ad': no command is named 'ad'"],
    [{ expose: ['r add'] }, "no command is named 'r'"],
    [{ expose: ['remote'] }, 'name the commands under it'],
    [{ expose: ['exec'] }, 'a raw command'],
    [{ expose: ['mcp'] }, 'the server itself'],
    [{ expose: 'status' }, "set expose to 'all' or a list"],
    [{ exposed: 'all' }, "unknown setting 'exposed'"],
    [{ maxOutput: 0 }, 'set maxOutput'],
    [{ options: 'token' }, 'set options'],
    [{ expose: 'all', options: ['token'] }, 'it is a secret'],
    [{ expose: 'all', options: ['help'] }, 'answers in place'],
    [{ expose: 'all', options: ['nope'] }, 'no middleware of an exposed command'],
    [{ expose: 'all' }, "'a b' and 'a_b' would both be the tool 'a_b'", { a: { commands: { b: run } }, a_b: run }],
    [
      { expose: 'all' },
      "meta.mcp: unknown setting 'readonly'; did you mean 'readOnly'?",
      { a: { meta: { mcp: { readonly: true } }, run } },
    ],
  ])('%j stops the server: %s', async (settings, message, own = commands) => {
    const { exitCode, stdout, stderr } = await appOf(settings, { commands: own, use }).invoke(['mcp']);
    expect(stderr).toContain(message);
    expect([exitCode, stdout]).toEqual([70, '']);
  });

  test('app.check() finds a wrong name, and other commands still run', async () => {
    const app = appOf({ expose: ['remote ad'] }, { commands });
    await expect(app.check()).rejects.toThrow("command 'remote': mcp(): cannot expose 'remote ad'");
    expect((await app.invoke(['status'])).stdout).toBe('ran\n');
    await appOf({ expose: ['remote add'] }, { commands }).check();
  });
});

test('the schema comes from the options', async () => {
  const options = {
    path: { positional: true, required: true, description: 'A file' },
    dryRun: { type: 'boolean' },
    times: { type: 'integer', min: 1, max: 9, default: 2 },
    ratio: { type: 'number', choices: [0.5, 1] },
    verbose: { type: 'count' },
    id: { type: 'bigint', min: 1n, default: 5n },
    since: { type: 'date', max: new Date(0) },
    tags: { multiple: true, choices: ['a', 'b'], maxCount: 2, required: true },
    limits: { dictionary: true, type: 'integer' },
    mail: { type: z.string().min(3).describe('An address') },
    port: { type: z.coerce.number() },
    url: { type: (text) => new URL(text), default: new URL('file:///') },
    old: { deprecated: 'use path' },
    key: { secret: true, required: true },
    debug: { hidden: true },
    home: { env: 'HOME', from: ['env'] },
    license: { cancels: run },
  };
  const meta = { mcp: { title: 'Copy', readOnly: false, destructive: true } };
  expect(
    await listed(appOf({ expose: 'all' }, { commands: { copy: { description: 'Copy it', options, meta, run } } })),
  ).toEqual([
    {
      name: 'copy',
      title: 'Copy',
      description: 'Copy it',
      annotations: { readOnlyHint: false, destructiveHint: true },
      inputSchema: {
        type: 'object',
        additionalProperties: false,
        required: ['path', 'tags'],
        properties: {
          path: { type: 'string', description: 'A file' },
          dryRun: { type: 'boolean' },
          times: { type: 'integer', minimum: 1, maximum: 9, default: 2 },
          ratio: { type: 'number', description: '(one of 0.5, 1)' },
          verbose: { type: 'integer', minimum: 0 },
          id: { type: 'string', pattern: '^[+-]?[0-9]+$', description: '(>= 1)', default: '5' },
          since: { type: 'string', description: expect.stringMatching(/ISO 8601.*<= 1970-01-01/) },
          tags: { type: 'array', items: { type: 'string', enum: ['a', 'b'] }, minItems: 1, maxItems: 2 },
          limits: { type: 'object', additionalProperties: { type: 'integer' } },
          mail: { type: 'string', minLength: 3, description: 'An address' },
          port: { type: 'number' },
          url: { type: 'string' },
          old: { type: 'string', deprecated: true, description: '(use path)' },
        },
      },
    },
  ]);
});

test('what the server has a value for is not required, and its value is not shown', async () => {
  const use = [{ name: 'cloud', options: { region: { required: true }, zone: { default: 'a' } } }];
  const own = { up: { options: { user: { required: true, env: 'WHO' } }, run } };
  const app = appOf({ expose: 'all', options: ['region', 'zone'] }, { use, commands: own });
  expect((await listed(app))[0].inputSchema.required).toEqual(['user', 'region']);
  const [{ inputSchema }] = await listed(app, { args: ['--region=eu', '--zone=b'], env: { WHO: 'ada' } });
  expect([inputSchema.required, inputSchema.properties.zone]).toEqual([undefined, { type: 'string' }]);
});

test("the server has the app's name, version and description", async () => {
  const { opening } = await exchange(appOf({}, { version: '1.2.3', description: 'Does things', commands }), []);
  expect(opening).toMatchObject({ serverInfo: { name: 'tool', version: '1.2.3' }, instructions: 'Does things' });
});

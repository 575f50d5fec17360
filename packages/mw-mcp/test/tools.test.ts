import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { appOf, exchange, listed } from './in-process-client.js';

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
    [{ expose: 'all' }, 'meta.mcp.readonly', { a: { meta: { mcp: { readonly: true } }, run } }],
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
          ratio: { type: 'number', enum: [0.5, 1] },
          verbose: { type: 'integer', minimum: 0 },
          id: { type: 'string', pattern: '^[+-]?[0-9]+$', description: '(>= 1)', default: '5' },
          since: { type: 'string', description: expect.stringMatching(/ISO 8601.*<= 1970-01-01/) },
          tags: { type: 'array', items: { type: 'string', enum: ['a', 'b'] }, minItems: 1, maxItems: 2 },
          limits: { type: 'object', additionalProperties: { type: 'integer' } },
          mail: { type: 'string', minLength: 3, description: 'An address' },
          port: { type: 'string' },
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

import fs from 'node:fs';
import { createApp } from '@conrack/core';
import { config } from '@conrack/mw-config';
import { mcp } from '@conrack/mw-mcp';
import { standard } from '@conrack/standard';
import { describe, expect, test } from 'vitest';
import { home, hubWith } from './hub.js';

const YAML = 'tool/config.yaml';

describe('set', () => {
  test('makes a JSON file, with each value in its type', async () => {
    const { says, read, path } = home();
    const lines = ['say.times 0x2', 'say.dry-run no', 'say.tags a,b c', 'say.labels a=1', 'say.labels.b.c 2'];
    for (const line of [...lines, 'say.big 9007199254740993', 'say.since 2024-12-31T10:00', 'out here', 'url 1e3']) {
      expect(await says(`config set ${line}`)).toBe('');
    }
    expect(JSON.parse(read('tool/config.json'))).toEqual({
      say: {
        times: 2,
        dryRun: false,
        tags: ['a', 'b', 'c'],
        labels: { a: '1', 'b.c': '2' },
        big: '9007199254740993',
        since: '2024-12-31T10:00',
      },
      out: path('here'),
      url: '1e3',
    });
  });

  test.each([
    ['region mars', "invalid value 'mars'"],
    ['say.times 1001', 'at most 1000'],
    ['regoin us', "unknown key 'regoin'; did you mean 'region'?"],
    ['times 3', "did you mean 'say.times'?"],
    ['format jsno', "unknown format 'jsno'; expected one of table, json"],
    ['say.typed x', "'say.typed' cannot be set in a config file"],
    ['config other.json', "'config' cannot be set in a config file"],
    ['url', "'url' needs a value"],
    ['url a b', "'url' takes one value"],
    ['teamId 7', 'cannot be used with'],
    ['remote.add.name x', 'another value stands where this key would go'],
    ['url x --no-config', 'there is no config file'],
  ])('%s changes nothing', async (line, message) => {
    const text = 'team: blue\nremote: origin\n';
    const { run, read } = home({ [YAML]: text });
    expect(await run(`config set ${line}`)).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(message) });
    expect(read(YAML)).toBe(text);
  });

  test('accepts a format that a middleware adds', async () => {
    const { says } = home({}, hubWith({}, { name: 'xml', services: { 'format:xml': {} } }));
    await says('config set format xml');
    expect(await says('config get format')).toBe('xml');
  });

  test('changes a key in the spelling that the file has', async () => {
    const { run, read } = home({ [YAML]: 'Speak:\n  DRY_RUN: no\n"remote:add":\n  url: a\n' });
    for (const line of ['say.dryRun yes', 'say.times 2', 'remote:add.url b']) await run(`config set ${line}`);
    expect(read(YAML)).toBe('Speak:\n  DRY_RUN: true\n  times: 2\n"remote:add":\n  url: b\n');
  });

  test('writes to the file that --config names', async () => {
    const { run, read } = home();
    await run('config set url x --config new.toml');
    expect(read('new.toml')).toBe('url = "x"\n');
  });
});

test('set, unset and path work while values are invalid', async () => {
  const { says, read } = home({ [YAML]: 'region: mars\nurl: [[1]]\nregoin: us\n' });
  expect(await says('config path')).toBe(YAML);
  for (const line of ['set region us', 'unset url', 'unset regoin']) expect(await says(`config ${line}`)).toBe('');
  expect(read(YAML)).toBe('region: us\n');
});

test('unset removes every spelling, and refuses a key that is nowhere', async () => {
  const { says, read } = home({ [YAML]: 'say:\n  dryRun: yes\n  dry-run: no\nspeak:\n  dry_run: no\n  times: 2\n' });
  await says('config unset say.dryRun');
  expect(read(YAML)).toBe('say:\nspeak:\n  times: 2\n');
  expect(await says('config unset url')).toBe('');
  expect(await says('config unset ulr')).toContain("unknown key 'ulr'");
});

test('unset and path make no file', async () => {
  const { says, dir } = home();
  expect([await says('config unset url'), await says('config path')]).toEqual(['', 'tool/config.json']);
  expect(fs.readdirSync(dir)).toEqual([]);
});

describe('get and list', () => {
  const { run, says } = home({ [YAML]: 'url: mine\nsay:\n  tags: [a, b]\n  url: deep\n', '.env': 'TOOL_REGION=us' });

  test('get gives what a run would get', async () => {
    expect(await says('config get remote.add.url')).toBe('mine');
    expect(await says('config get url', { env: { TOOL_URL: 'real' } })).toBe('real');
    expect(await says('config get say.tags')).toBe('a\nb');
    expect(JSON.parse(await says('config get say.tags --format json'))).toEqual(['a', 'b']);
    expect(await run('config get team')).toMatchObject({
      exitCode: 1,
      stdout: '',
      stderr: "tool: 'team' is not set\n",
    });
  });

  test('list says where each value comes from, and repeats none that a command inherits', async () => {
    const rows = JSON.parse(await says('config list --format json', { env: { TOOL_TIMES: '4' } }));
    expect(rows.filter(({ state }) => state === 'set').map(({ name, value, origin }) => [name, value, origin])).toEqual(
      expect.arrayContaining([
        ['region', 'us', '.env:1'],
        ['url', 'mine', `${YAML}:1`],
        ['say.times', 4, 'TOOL_TIMES'],
        ['say.url', 'deep', `${YAML}:4`],
      ]),
    );
    expect(rows.map(({ name }) => name).filter((name) => /url|region/.test(name))).toEqual([
      'region',
      'url',
      'say.url',
    ]);
  });

  test("a command's needs are no mistake in the settings", async () => {
    const options = { name: { required: true }, input: { type: 'file', default: 'absent.txt' } };
    const use = [standard(), config({ command: true })];
    const app = createApp({ name: 'tool', version: '1', use, commands: { build: { options, run() {} } } });
    expect(await home({}, app).says('config list')).toMatch(/^build.name +\(not set\)\nbuild.input +\(not set\)$/);
  });

  test('an invalid value is an error, after the list', async () => {
    const broken = home({ [YAML]: 'region: mars\n' });
    expect(await broken.says('config get region')).toContain("invalid value 'mars'");
    const { stdout, exitCode } = await broken.run('config list');
    expect([stdout.match(/\S*region +\(invalid\)/g)?.length, exitCode]).toEqual([1, 2]);
  });
});

test('an agent is not given the commands as tools', async () => {
  const stdin = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'tools/list' });
  const { stdout } = await home({}, hubWith({}, mcp({ expose: 'all' }))).run('mcp', { stdin: `${stdin}\n` });
  const names = JSON.parse(stdout).result.tools.map(({ name }) => name);
  expect(names.filter((name) => /show|config/.test(name))).toEqual(['show']);
});

describe('Tab', () => {
  const files = {
    [YAML]: 'url: mine\nprofiles:\n  test:\n    url: trial\n',
    '.env': 'TOOL_REGION=us',
    'notes.txt': '',
  };

  async function offers(line, extra = {}) {
    const tab = async (request) => {
      const { candidates } = await request.services.complete(line.split(' '), request);
      return candidates.map(({ value }) => value).join('|');
    };
    const folder = home(
      { ...files, ...extra },
      hubWith(
        {},
        { name: 'tab', first: true, run: (request, next) => (request.args[0] === 'tab' ? tab(request) : next()) },
      ),
    );
    await folder.run('login --profile test');
    return folder.says('tab');
  }

  test.each([
    ['config set re', 'region|remote.add.name'],
    ['config get say.ti', 'say.times'],
    ['config set region ', 'eu|us'],
    ['config set region us ', ''],
    ['config set say.dryRun t', 'true'],
    ['config set out no', 'notes.txt'],
    ['config set apiKey ', ''],
    ['config set profile ', 'test'],
    ['show --profile ', 'test'],
    ['remote add --name=', '--name=- us mine -'],
    ['remote add --profile test --name ', 'test us trial hunter2'],
    ['remote add --no-config --name=', '--name=- eu main -'],
    ['config set --profile test remote.add.name ', 'test us trial hunter2'],
  ])('after %j offers %j', async (line, expected) => expect(await offers(line)).toBe(expected));

  test('is silent about a broken file', async () => {
    expect(await offers('remote add --name=', { 'tool/config.json': '{' })).toBe('--name=- eu main -');
  });
});

import { createApp, UsageError } from '@conrack/core';
import { commands } from '@conrack/mw-commands';
import { options } from '@conrack/mw-options';
import { describe, expect, test, vi } from 'vitest';
import { help } from '../src/index.js';

const ran = () => 'ran';
const build = (root, settings = {}, parser = {}, routing = {}) =>
  createApp({ name: 'tool', ...root, use: [help(settings), commands(routing), options(parser), root.use ?? []] });
const run = (app, line, init = {}) => app.invoke(line.split(' ').filter(Boolean), init);

const tree = {
  description: 'The root',
  use: [
    {
      name: 'plugin',
      options: { token: { required: true, description: 'From a plugin' } },
      commands: { extra: { description: 'Added' } },
    },
  ],
  commands: {
    remote: {
      description: 'The remotes\nMore on them',
      aliases: ['r'],
      commands: { add: { description: 'The adder', run: ran } },
    },
    first: { description: 'The first', order: -1, run: ran },
    say: { description: 'The sayer', raw: true, run: ran },
    secret: { description: 'The hidden one', hidden: true, run: ran },
  },
};

test.each([
  ['--help', 'The root'],
  ['help', 'The root'],
  ['nope --bogus -h', 'The root'],
  ['r add --help', 'The adder'],
  ['--help remote add', 'The adder'],
  ['help r add', 'The adder'],
  ['help say', 'The sayer'],
  ['secret -h', 'The hidden one'],
])('%j shows the help of %j', async (line, description) => {
  expect(await run(build(tree), line)).toMatchObject({
    exitCode: 0,
    stderr: '',
    stdout: expect.stringMatching(`^${description}\n`),
  });
});

test('the root lists commands in order, third parties’ too, and no hidden one', async () => {
  expect((await run(build(tree), '-h')).stdout).toBe(`The root

Usage: tool --token <token> <command>

Commands:
  first      The first
  remote, r  The remotes
  say        The sayer
  help       Print the help of a command

Help topics:
  extra  Added

Options:
      --token <token>  From a plugin [required]
  -h, --help           Print help
`);
});

test('each option shows its type or choices, default, variable and need', async () => {
  const declared = {
    port: { positional: true, type: 'integer', default: 80 },
    mode: { short: 'm', choices: ['a', 'b'], default: 'a', env: 'MODE' },
    cache: { type: 'boolean', default: true },
    color: { implied: 'on', valueName: 'when' },
    set: { dictionary: true, group: 'Advanced', deprecated: true },
    key: { secret: true, default: 'hunter2', group: 'Advanced' },
    token: { from: ['env'], env: 'TOKEN', required: true },
    debug: { hidden: true },
  };
  const settings = { heading: 'Tool 1', copyright: '(c) Acme', license: 'MIT', before: 'Before', after: 'After' };
  expect(
    (
      await run(
        build({ options: declared, examples: [{ command: 'tool 81', description: 'Another port' }] }, settings),
        '-h',
      )
    ).stdout,
  ).toBe(`Tool 1
(c) Acme
MIT

Usage: tool [options] [port]

Before

Arguments:
  <port>  [integer] [default: 80]

Options:
  -m, --mode <mode>        [choices: a, b] [default: a] [env: MODE]
      --cache, --no-cache  [default: true]
      --color[=<when>]     [alone: on]
  -h, --help               Print help

Advanced:
  --set <key=value>  [repeatable] [deprecated]
  --key <key>

Environment:
  TOKEN  [required]

Examples:
  Another port
  $ tool 81

After
`);
});

describe('usage lines', () => {
  const declared = {
    required: { positional: true, required: true },
    optional: { positional: true, type: 'integer' },
    switch: { type: 'boolean' },
  };
  test.each([
    ['gnu', '-h', 'tool [options] <required> [optional]'],
    ['powershell', '-?', 'tool [-Required] <string> [[-Optional] <integer>] [-Switch]'],
    ['windows', '/?', 'tool [/required] <string> [[/optional] <integer>] [/switch]'],
  ])('follow the %s dialect', async (dialect, flag, usage) => {
    expect((await run(build({ options: declared }, {}, { dialect }), flag)).stdout).toContain(`Usage: ${usage}\n`);
  });

  test('show each named form', async () => {
    const root = {
      options: { name: { positional: true }, all: { type: 'boolean' }, n: {} },
      usages: { one: { required: ['name'] }, every: { required: ['all'], allowed: ['n'] } },
    };
    expect((await run(build(root), '-h')).stdout).toContain('Usage: tool <name>\n       tool --all [--n <n>]\n');
  });
});

test('listing loads no lazy command but the default one, whose options it shows', async () => {
  const load = vi.fn(() => ({ description: 'Loaded' }));
  const start = { description: 'Listed', load: () => ({ options: { port: {} }, run: ran }) };
  const app = build({ commands: { start, lazy: { description: 'Lazy', load } } }, {}, {}, { default: 'start' });
  for (const line of ['--help', 'help'])
    expect((await run(app, line)).stdout).toMatch(/ tool \[command]\n.*start {2}Listed \[default].*--port/s);
  expect(load).not.toHaveBeenCalled();
  expect((await run(app, '-h')).stdout).toContain('Commands:');
});

test('help gives way: its word, its short flag, and to values', async () => {
  const root = { options: { host: { short: 'h' }, words: { positional: true, multiple: true } }, run: ran };
  for (const line of ['-h db', 'help', '-- --help', '--host=--help'])
    expect((await run(build(root), line)).stdout).toBe('ran\n');
  expect((await run(build({ commands: { help: ran } }), 'help')).stdout).toBe('ran\n');
  expect((await run(build(tree), '--token t say --help')).stdout).toBe('ran\n');
});

test('with no parser it looks at the first argument', async () => {
  const app = createApp({
    name: 'tool',
    use: [help(), commands()],
    commands: { go: { description: 'Going', run: ran } },
  });
  const shown = await Promise.all(
    ['--help', 'go -h', 'help go', 'go x -h'].map(async (line) => (await run(app, line)).stdout.split('\n')[0]),
  );
  expect(shown).toEqual(['Usage: tool <command>', 'Going', 'Going', 'ran']);
});

describe('after a usage error', () => {
  const root = { description: 'About', run: ran };
  const problem = "tool: unknown option '--x'\n";
  const hint = "Try 'tool --help' for more information.\n";

  test.each([
    ['hint', problem + hint],
    ['usage', `${problem}\nUsage: tool\n\n${hint}`],
    ['full', `${problem}\nAbout\n\nUsage: tool\n\nOptions:\n  -h, --help  Print help\n`],
  ])('comes the %s', async (onError, stderr) =>
    expect(await run(build(root, { onError }), '--x')).toMatchObject({ stdout: '', stderr, exitCode: 2 }),
  );

  test('a missing command gets the list, and a wrong one the hint of its parent', async () => {
    expect((await run(build(tree), 'remote')).stderr).toMatch(
      /missing command.*Commands:\n {2}add {2}The adder\n\nTry 'tool remote --help'/s,
    );
    expect((await run(build(tree), 'help frist')).stderr).toBe(
      `tool: unknown command 'frist'; did you mean 'first'?\n${hint}`,
    );
  });

  test('the hint is in the dialect, follows an error in a body, and no other kind of error', async () => {
    const failing = (error) =>
      build(
        {
          *run() {
            yield 'a';
            throw error;
          },
        },
        {},
        { dialect: 'powershell' },
      );
    expect((await run(failing(new UsageError('no')), '')).stderr).toBe(
      "tool: no\nTry 'tool -Help' for more information.\n",
    );
    expect((await run(failing(new Error('no')), '')).stderr).toBe('tool: no\n');
  });

  test('a custom screen may list the problems itself, and cannot lose them', async () => {
    const listing = ({ issues }) => issues.map(({ message }) => `* ${message}`).join('\n');
    expect((await run(build(root, { onError: 'full', render: listing }), '--x')).stderr).toBe(
      "* unknown option '--x'\n",
    );
    expect((await run(build(root, { onError: 'full', render: () => 'Mine' }), '--x')).stderr).toBe(
      `${problem}\nMine\n`,
    );
  });
});

test('render gets the model, with no secret in it, and can draw a changed one', async () => {
  let seen;
  const render = (model, builtIn) => {
    seen = model;
    return builtIn({ ...model, sections: [], after: 'Mine' });
  };
  expect((await run(build({ options: { key: { secret: true, default: 'hunter2' } } }, { render }), '-h')).stdout).toBe(
    'Usage: tool [options]\n\nMine\n',
  );
  expect(seen.sections[0].entries[0]).toMatchObject({ name: 'key', spellings: ['--key'] });
  expect(JSON.stringify(seen)).not.toContain('hunter2');
});

test('the wording can be replaced', async () => {
  const messages = {
    usage: 'Aufruf:',
    options: 'Optionen:',
    helpOption: 'Hilfe',
    hint: (command) => `Siehe ${command}`,
  };
  expect((await run(build({}, { messages }), '-h')).stdout).toBe('Aufruf: tool\n\nOptionen:\n  -h, --help  Hilfe\n');
  expect((await run(build({}, { messages }), '--x')).stderr).toMatch(/Siehe tool --help\n$/);
});

test('a variable that both a command and a middleware read is listed once', async () => {
  const token = { env: 'TOKEN', from: ['env'] };
  const app = build({
    use: [{ name: 'api', options: { token } }],
    commands: { login: { options: { token: { ...token, required: true } }, run: ran }, list: ran },
  });
  expect((await run(app, 'login --help')).stdout).toMatch(/Environment:\n {2}TOKEN {2}\[required]\n$/);
  expect((await run(app, 'list --help')).stdout).toMatch(/Environment:\n {2}TOKEN\n$/);
});

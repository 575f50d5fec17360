// A stranger's middleware, written from the contract, gets what ours get.

import fs from 'node:fs';
import { plugins } from '@conrack/compose';
import { createApp, defineFormatter, isForMachine, perRequest, stream } from '@conrack/core';
import { jsonPrinter, printData } from '@conrack/core/data';
import { argfile } from '@conrack/mw-argfile';
import { commands } from '@conrack/mw-commands';
import { completion } from '@conrack/mw-completion';
import { config } from '@conrack/mw-config';
import { decorate, json, timing } from '@conrack/mw-decorate';
import { help } from '@conrack/mw-help';
import { log } from '@conrack/mw-log';
import { mcp } from '@conrack/mw-mcp';
import { options } from '@conrack/mw-options';
import { output, records } from '@conrack/mw-output';
import { prompt } from '@conrack/mw-prompt';
import { query } from '@conrack/mw-query';
import { repl } from '@conrack/mw-repl';
import { pager } from '@conrack/mw-spawn';
import { version } from '@conrack/mw-version';
import { standard } from '@conrack/standard';
import { describe, expect, test } from 'vitest';
import { checkout, node, site } from './support/site.js';

const app = (use, run, more = {}) => createApp({ name: 'tool', version: '1.0.0', use, run, ...more });
const bothOrders = (one, other) => [
  [one, other],
  [other, one],
];

describe('a parser with no syntax service', () => {
  const typed = ({ args, command }) =>
    Object.fromEntries(command.declared.filter(({ key }) => args.includes(`+${key}`)).map(({ id }) => [id, true]));
  const scan = {
    name: 'options:scan',
    run: (request, next) => next({ inputs: [{ kind: 'args', origin: 'line', values: typed(request) }] }),
  };
  const bind = { name: 'options', run: (_request, next) => next() };
  const go = { options: { loud: { type: 'boolean' } }, run: () => 'ran' };
  const toolWith = (...use) => app([commands(), use], undefined, { commands: { go } });

  test.each([
    ['two steps', [scan, bind], ['+help', '--help', '-h']],
    ['one step', [bind], ['--help', '-h']],
  ])('in %s leaves help its flag', async (_, parser, flags) => {
    const tool = toolWith(parser, help(), version());
    for (const flag of flags) expect((await tool.invoke(['go', '+loud', flag])).stdout).toMatch(/^Usage: tool go/);
    expect((await tool.invoke(['go', '+loud', '--version'])).stdout).toBe('tool 1.0.0\n');
    expect((await tool.invoke(['go', '--', '--help'])).stdout).toBe('ran\n');
  });

  test('is named as what --show-config lacks', async () => {
    const { stderr, exitCode } = await toolWith(scan, bind, config()).invoke(['go', '+showConfig']);
    expect([exitCode, stderr]).toEqual([70, expect.stringContaining("needs a parser with the 'syntax' service")]);
  });
});

test('a flag for help that nothing answers does not run the command', async () => {
  const mute = { name: 'mute', options: { help: { type: 'boolean', role: 'help' } } };
  const { stdout, stderr } = await app([options(), mute], () => 'ran').invoke(['--help']);
  expect([stdout, stderr]).toEqual(['', expect.stringContaining("'mute' has not answered its flag for help")]);
});

describe("a stranger's formatter", () => {
  const print = async (request, next, format) =>
    stream(await printData(request, next, { format, printer: jsonPrinter(false) }));
  const always = { name: 'always', run: (request, next) => print(request, next, 'mine') };
  const flagged = defineFormatter({
    name: 'mine',
    options: { mine: { type: 'boolean', env: 'MINE' } },
    format: { option: 'mine', names: ['mine'] },
    run: (request, next, { format }) => print(request, next, format),
    renderError: ({ exitCode }) => `mine ${exitCode}`,
  });
  const rows = () => records([{ id: 1, name: 'a' }]);

  test.each([{}, { first: true }])('gets no header from decorate(%j)', async (place) => {
    for (const use of bothOrders(decorate({ header: 'banner', ...place }), always)) {
      expect((await app([standard(), use], () => 'text').invoke([])).stdout).toBe('["text"]\n');
    }
  });

  test('keeps the records from output() inside it', async () => {
    expect((await app([standard(), always, output()], rows).invoke([])).stdout).toBe('[{"id":1,"name":"a"}]\n');
  });

  test('keeps what other middleware log off stdout, however it was asked', async () => {
    const chatty = (_request, next) => {
      console.log('hello');
      return next();
    };
    const tool = app([standard(), chatty, flagged], () => ({ value: 1 }));
    expect(await tool.invoke([], { env: { MINE: '1' } })).toMatchObject({ stdout: '1\n', stderr: 'hello\n' });
  });

  test.each(bothOrders([json(), output()], flagged))('stands beside ours (%#)', async (...use) => {
    const tool = app([standard(), use], rows);
    expect((await tool.invoke(['--mine'])).stdout).toBe('[{"id":1,"name":"a"}]\n');
    expect((await tool.invoke(['--mine', '--version'])).stdout).toBe('{"name":"tool","version":"1.0.0"}\n');
    expect((await tool.invoke(['--format=tsv'], { env: { MINE: '1' } })).stdout).toBe('id\tname\n1\ta\n');
    for (const rival of ['--format=csv', '--fields=id', '--json']) {
      expect(await tool.invoke(['--mine', rival])).toMatchObject({ stdout: '', exitCode: 2 });
    }
    expect((await tool.invoke(['--mine', '--bogus'])).stderr).toBe('mine 2\n');
  });
});

test.each([
  [output, ['--format', 'json']],
  [json, ['--json']],
])('an error is JSON whatever renderError services there are (%#)', async (formatter, flags) => {
  const advice = { name: 'advice', services: { renderError: ({ text }) => `${text}log in\n` } };
  const fail = () => Promise.reject(new Error('no token'));
  for (const use of bothOrders(formatter(), advice)) {
    const tool = app([standard(), use], fail, { commands: { own: { use: [{ ...advice }], run: fail } } });
    for (const words of [[], ['own'], ['own', '--bogus']]) {
      expect(JSON.parse((await tool.invoke([...words, ...flags])).stderr)).toHaveProperty('error.message');
    }
    expect((await tool.invoke([])).stderr).toBe('tool: no token\nlog in\n');
  }
});

describe('dispatch({ inherit })', () => {
  const db = { name: 'db', options: { url: { env: 'URL' } }, provide: ({ options }) => ({ url: options.url }) };
  const show = ({ options, data }) => ({ value: { ...options, db: data.url } });
  const toolWith = (init) =>
    app([standard(), db], undefined, {
      options: { region: { global: true }, token: { global: true, secret: true } },
      commands: {
        outer: { options: { depth: {} }, run: ({ dispatch }) => dispatch(init) },
        plain: show,
        own: { options: { url: {}, depth: {}, region: {}, token: {} }, run: show },
        list: { options: { region: { multiple: true } }, run: show },
      },
    });
  const optionsAfter = async (init) =>
    (await toolWith(init).invoke('--url u --region eu --token hunter2 outer --depth 3'.split(' '))).value;

  test.each([
    [{ args: ['plain'] }, {}],
    [
      { args: ['plain'], inherit: true },
      { url: 'u', db: 'u', region: 'eu', token: 'hunter2' },
    ],
    [
      { command: 'plain', inherit: true },
      { url: 'u', db: 'u', region: 'eu', token: 'hunter2' },
    ],
    [
      { args: ['plain', '--region=us'], inherit: true },
      { url: 'u', db: 'u', region: 'us', token: 'hunter2' },
    ],
    [
      { command: 'plain', values: { url: 'v' }, inherit: true },
      { url: 'v', db: 'v', region: 'eu', token: 'hunter2' },
    ],
    [
      { args: ['own'], inherit: true },
      { db: 'u', region: 'eu' },
    ],
    [
      { args: ['list'], inherit: true },
      { url: 'u', db: 'u', region: [], token: 'hunter2' },
    ],
  ])('%j', async (init, expected) => expect(await optionsAfter(init)).toEqual(expected));
});

test('perRequest gives each request one state', async () => {
  const stateOf = perRequest(() => ({ count: 0 }));
  const count = (request, next) => next({ data: { count: ++stateOf(request).count } });
  const tool = app([count, { name: 'again', run: count }], ({ data }) => `${data.count}`);
  expect([(await tool.invoke()).stdout, (await tool.invoke()).stdout]).toEqual(['2\n', '2\n']);
});

test.each([
  argfile,
  commands,
  completion,
  config,
  decorate,
  help,
  json,
  log,
  mcp,
  options,
  output,
  pager,
  plugins,
  prompt,
  query,
  repl,
  timing,
  version,
])('app.check() names a misspelt setting of %o', async (factory) => {
  const others = standard({ [factory.name in { commands, help, options, version } ? factory.name : 'capture']: false });
  await expect(async () => app([others, factory({ tpyo: 1 })], () => '').check()).rejects.toThrow(
    `${factory.name}(): unknown setting 'tpyo'`,
  );
});

describe('the released forms', () => {
  test('meta.capture.ownsStdout makes a request one for a machine', async () => {
    const old = { name: 'old', meta: { capture: { ownsStdout: ({ args }) => args.length > 0 } } };
    const tool = app([old], (request) => `${isForMachine(request)}`);
    expect([(await tool.invoke([])).stdout, (await tool.invoke(['a'])).stdout]).toEqual(['false\n', 'true\n']);
  });

  test.each([
    [{ passive: true }, true],
    [{ meta: { capture: { early: true } } }, true],
    [{}, false],
  ])('a middleware with %j lets the handler wait: %s', async (fields, expected) => {
    const wrapHandler = async (request, run) => (await run()).append(`${request.standing().canWait}`);
    const tool = app([
      { name: 'a', run: async (_request, next) => await next(), services: { wrapHandler }, ...fields },
    ]);
    expect((await tool.invoke()).stdout).toBe(`${expected}\n`);
  });

  test('meta.output.passesOn is host, and hasPrinted tells of a logged line', async () => {
    const asks = async (request, next) => (await next()).append(() => `${request.services.hasPrinted(request)}`);
    const old = { bare: true, meta: { output: { passesOn: true } }, run: () => 'text' };
    const tool = app([standard(), json(), asks], () => console.log('logged'), { commands: { old } });
    expect((await tool.invoke(['old', '--json'])).stdout).toBe('text\n');
    expect((await tool.invoke([])).stdout).toBe('logged\ntrue\n');
  });
});

test('two copies of core share records, stdout and the exit code', () => {
  const folder = site({
    'other/plugin.mjs': `export * from '@conrack/core';`,
    'main.mjs': `import { createApp, standard } from '@conrack/standard';
      import { json } from '@conrack/mw-decorate';
      import { records } from '@conrack/mw-output';
      const other = await import('./other/plugin.mjs');
      console.log('loading');
      function run() {
        const scope = other.scopeProcess({});
        scope.run(() => console.log('working'));
        scope.close();
        process.exitCode = 3;
        return other.respond(records([{ id: 1 }]));
      }
      await createApp({ name: 'tool', version: '1', use: [standard(), json()], run }).main();`,
  });
  for (const name of ['dist', 'package.json']) {
    fs.cpSync(`${checkout}/packages/core/${name}`, folder.path(`other/node_modules/@conrack/core/${name}`), {
      recursive: true,
    });
  }
  expect(node(folder.path('main.mjs'), ['--json'])).toMatchObject({
    status: 3,
    stdout: '[{"id":1}]\n',
    stderr: 'loading\nworking\n',
  });
});

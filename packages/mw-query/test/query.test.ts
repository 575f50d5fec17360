import { json } from '@conrack/mw-decorate';
import { output, records } from '@conrack/mw-output';
import { query } from '@conrack/mw-query';
import { repl } from '@conrack/mw-repl';
import { createApp, respond, standard } from '@conrack/standard';
import { describe, expect, test, vi } from 'vitest';
import { node, site } from '../../../test/support/site.js';

const JOBS = [
  { id: 10, state: 'up', started: '2026-03-01', token: 'a' },
  { id: 9, state: 'down', started: '2025-12-01', token: 'b' },
];
const returns = { type: 'array', items: { properties: { id: {}, state: {} } } };
const list = { returns, run: () => records(JOBS.values(), { columns: ['id', { field: 'state', label: 'Is' }] }) };

function invoke(args, { use = [output(), query()], command = list, ...init } = {}) {
  const again = ({ dispatch }) => dispatch({ command: 'list', inherit: true });
  const app = createApp({ name: 'tool', version: '1', use: [standard(), use], commands: { list: command, again } });
  return app.invoke(args, init);
}
const run = (expression, line = '', init) =>
  invoke(['list', '--query', expression, ...line.split(' ').filter(Boolean)], init);
const stdoutOf = async (...args) => (await run(...args)).stdout;

describe.each([
  ['after output()', () => ({ use: [output(), query()] })],
  ['before output()', () => ({ use: [query(), output()] })],
  ['on the command', () => ({ use: [output()], command: { ...list, use: [query()] } })],
  ['for a bare command', () => ({ command: { ...list, bare: true } })],
])('%s', (_, init) => {
  test.each([
    ['[].{n: id}', '', ' N\n10\n 9\n'],
    ['[].{n: id}', '--format csv', 'n\r\n10\r\n9\r\n'],
    ['[].{n: id, s: state}', '--format ndjson --fields s', '{"s":"up"}\n{"s":"down"}\n'],
    ['[0].{n: id}', '', 'n  10\n'],
    ['[0].state', '', 'up\n'],
    ['[0].state', '--format json', '"up"\n'],
    ['length(@)', '', '2\n'],
    ['[5]', '', ''],
  ])('%s %s', async (expression, line, stdout) => {
    expect(await run(expression, line, init())).toMatchObject({ stdout, stderr: '', exitCode: 0 });
  });
});

test.each([
  ["[?started > '2026'].id", [10]],
  ['[?state == `down`].id', [9]],
  ['[?missing < `5`]', []],
  ['sort([].id)', [9, 10]],
  ["sort_by(@, &'same')[].id", [10, 9]],
  ['max_by(@, &started).id', 10],
  ['min_by(@, &started).id', 9],
  ["max(['a', 'B'])", 'a'],
  ['[].constructor', []],
])('%s gives what it does in aws', async (expression, result) => {
  expect(JSON.parse(await stdoutOf(expression, '--format json'))).toEqual(result);
});

test.each([
  ['[?', "unexpected end at character 3, after '[?'"],
  ['', 'unexpected end at character 1'],
  ['[0] state', "unexpected 'state' at character 5, after '[0]'"],
  ["[?state = 'up']", "unexpected '=' at character 9, after '[?state'; compare with =="],
  ['[?id > 1]', "unexpected '1' at character 8, after '[?id >'; put a number in backticks"],
  ['[].a-b', "unexpected '-' at character 5, after '[].a'; put a name that has one in double quotes"],
  ["state == 'up", "unclosed quote at character 10, after 'state =='"],
  ['[].é', "unexpected 'é' at character 4, after '[].'"],
  ['[?nope(id)]', "unknown function 'nope' at character 3, after '[?'"],
  ['length([a, b], c)', 'wrong number of arguments at character 1; length() takes 1 argument but received 2'],
])('%j is refused before the handler runs', async (expression, problem) => {
  const command = vi.fn();
  const { exitCode, stderr } = await run(expression, '', { command });
  expect([exitCode, command.mock.calls]).toEqual([2, []]);
  expect(stderr).toContain(`for --query: ${problem}\n`);
});

test('an expression that does not fit the data is a usage error', async () => {
  expect(await run('sum([].state)')).toMatchObject({ exitCode: 2, stderr: expect.stringContaining('does not fit') });
});

test('an endless list is refused at the limit', async () => {
  function* endless() {
    for (;;) yield { id: 1 };
  }
  const init = { use: [output(), query({ limit: 1000 })], command: () => records(endless()) };
  expect(await run('[0]', '--format json', init)).toMatchObject({
    exitCode: 1,
    stdout: '',
    stderr: expect.stringContaining('over 1,000 characters'),
  });
});

test("the result replaces a command's text, and logs go to stderr", async () => {
  function command({ formatter }) {
    console.log('working');
    return { stdout: 'for people\n', value: { asked: formatter.format, text: 'a\x1b[1m' } };
  }
  expect(await run('asked', '', { command })).toMatchObject({ stdout: 'table\n', stderr: 'working\nfor people\n' });
  expect(await stdoutOf('text', '', { command })).toBe('a\x1b[1m\n');
  expect(await stdoutOf('text', '', { command, terminal: { stdout: true } })).toBe('a\\x1b[1m\n');
  expect(await stdoutOf('[1]', '', { command: () => 'one\ntwo' })).toBe('two\n');
});

test('all the lists of a reply are queried together', async () => {
  function* command() {
    for (const job of JOBS) yield respond(records([job]));
  }
  expect(await stdoutOf('length(@)', '', { command })).toBe('2\n');
});

test('a field that a middleware hides cannot be queried, wherever that stands', async () => {
  const hide = { name: 'hide', first: true, shape: () => ({ record: ({ token, ...rest }) => rest }) };
  expect(await stdoutOf('[].token', '--format json', { use: [output(), query(), hide] })).toBe('[]\n');
});

test('without output(), a result is bare text or JSON', async () => {
  for (const use of [[query()], [json(), query()], [query(), json()]]) {
    expect(await stdoutOf('[0].state', '', { use })).toBe('up\n');
    expect(await stdoutOf('[].id', '', { use })).toBe('[10,9]\n');
    if (use.length > 1) expect(await stdoutOf('[0].state', '--json', { use })).toBe('"up"\n');
  }
});

test('help stays a screen, unless it is asked for as data', async () => {
  expect(await stdoutOf('name', '--help')).toMatch(/^Usage: tool list/m);
  expect(await stdoutOf('type(@)', '--help --format json')).toBe('"object"\n');
});

test('a dispatched request is queried once, and each line of the REPL', async () => {
  const command = () => ({ value: { job: { id: 1 } } });
  expect((await invoke(['again', '--query', 'job'], { command })).stdout).toBe('id  1\n');
  const init = { use: [output(), query(), repl()], stdin: 'list\nlist --query [1].id\n' };
  expect((await invoke(['repl', '--query', '[0].id'], init)).stdout).toBe('10\n9\n');
});

test.each([
  ['records', (rows, columns) => records(rows.values(), { columns })],
  ['a value', (value, columns) => ({ value, columns })],
])('%s keep their looks when only filtered or sorted', async (_, reply) => {
  const rows = [1024, 2048].map((bytes, id) => ({ id, bytes }));
  const init = { command: () => reply(rows, [{ field: 'bytes', label: 'memory', show: 'size' }]) };
  expect(await stdoutOf('[?id>`0`]', '', init)).toBe('ID  MEMORY\n 1   2 KiB\n');
  expect(await stdoutOf('[0]', '', init)).toBe('id      0\nmemory  1 KiB\n');
  expect(await stdoutOf('[?id>`0`]', '--format csv', init)).toBe('id,bytes\r\n1,2048\r\n');
  expect(await stdoutOf('[].{bytes: id}', '', init)).toBe('BYTES\n    0\n    1\n');
});

test('a list that the heap cannot hold is refused, whatever the limit', () => {
  const folder = site({
    'main.mjs': `import { output, records } from '@conrack/mw-output';
      import { query } from '@conrack/mw-query';
      import { createApp, standard } from '@conrack/standard';
      function* endless() { for (;;) yield { list: [{}] }; }
      const use = [standard(), output(), query({ limit: 1e12 })];
      await createApp({ name: 'tool', version: '1', use, run: () => records(endless()) }).main();`,
  });
  const result = node(folder.path('main.mjs'), ['--query', '@'], { env: { NODE_OPTIONS: '--max-old-space-size=64' } });
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("does not fit in the process's memory") });
});

test('a person is told when nothing matches, and a script is not', async () => {
  const terminal = { stdout: true, stderr: true };
  const stderrOf = async (...args) => (await run(...args)).stderr;
  expect(await stderrOf('[?size]', '', { terminal })).toBe(
    'tool: the query matches nothing; the fields are id, state, started, token\n',
  );
  expect(await stderrOf('[?state=="up"]', '', { terminal })).toContain("text goes in 'single quotes'");
  expect(await stderrOf('[?id]', '', { terminal })).toBe('');
  expect(await stderrOf('[?size]')).toBe('');
});

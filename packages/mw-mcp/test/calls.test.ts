import fs from 'node:fs';
import { stream, UsageError } from '@conrack/core';
import { argfile } from '@conrack/mw-argfile';
import { config } from '@conrack/mw-config';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { scratch } from '../../../test/support/site.js';
import { appOf, calling, callOnce, exchange, listed, textsOf } from './in-process-client.js';

const serving = (command, settings = {}, use = []) =>
  appOf({ expose: ['it'], ...settings }, { use, commands: { it: command, other: () => 'unexposed' } });
const resultOf = (run, settings = {}) => callOnce(serving(run, settings), 'it');
const echo = ({ options, data }) => ({ value: { ...options, ...data } });

describe('results', () => {
  test('the text has stdout, the value and stderr, which also goes to the log', async () => {
    const run = ({ host }) => {
      host.notify('note\n');
      return { stdout: 'out\n', stderr: 'err\n', value: { n: 1n, set: new Set([1]), at: new Date(0) } };
    };
    const { results, stderr } = await exchange(serving(run), [calling('it')]);
    expect(results[0]).toEqual({
      content: [
        { type: 'text', text: 'out\n' },
        { type: 'text', text: '{"n":"1","set":[1],"at":"1970-01-01T00:00:00.000Z"}' },
        { type: 'text', text: '[The command succeeded, and wrote this on stderr:]\nnote\nerr\n' },
      ],
      structuredContent: { n: '1', set: [1], at: '1970-01-01T00:00:00.000Z' },
    });
    expect(stderr).toBe('note\nerr\n');
  });

  test("a failure has the call's stderr, and then what it printed", async () => {
    const result = await resultOf(async function* ({ host }) {
      host.notify('careful\n');
      yield 'half';
      throw new Error('broke');
    });
    expect([result.isError, textsOf(result)]).toEqual([true, ['careful\ntool: broke\n', 'half\n']]);
    expect(textsOf(await resultOf(() => ({ exitCode: 3 })))).toEqual(['The command failed with exit code 3.']);
  });

  test('with no output, the text is the value or else empty', async () => {
    expect(await resultOf(() => ({ value: 0 }))).toEqual({
      content: [{ type: 'text', text: '0' }],
      structuredContent: { result: 0 },
    });
    expect(await resultOf(() => {})).toEqual({ content: [{ type: 'text', text: '' }] });
  });

  test('bytes that are not text are also sent whole', async () => {
    const { content } = await resultOf(() => Uint8Array.of(0x61, 0xff));
    expect([content[0].text, content[1].resource.blob]).toEqual(['a\ufffd', 'Yf8=']);
  });

  test('a value that cannot be data is an error that gives its path', async () => {
    const value = {};
    value.self = value;
    const result = await resultOf(() => ({ stdout: 'ok', value }));
    expect([result.isError, textsOf(result)]).toEqual([true, [expect.stringMatching(/value.self.*itself/), 'ok']]);
  });

  test('a value follows the rules of every format', async () => {
    const value = { error: new RangeError('far'), nan: Number.NaN, bytes: Uint8Array.of(1), map: new Map([[{}, 1]]) };
    expect((await resultOf(() => ({ value }))).structuredContent).toEqual({
      error: { name: 'RangeError', message: 'far' },
      nan: 'NaN',
      bytes: { base64: 'AQ==' },
      map: [[{}, 1]],
    });
  });

  test('JSON that the command has printed is not repeated', async () => {
    expect(textsOf(await resultOf(() => ({ stdout: '{ "a": 1 }', value: { a: 1 } })))).toEqual(['{ "a": 1 }']);
  });

  test('no text has terminal codes, and data stays exact', async () => {
    const red = (text) => `\x1b[31m${text}\x1b[0m`;
    const link = '\x1b]8;;https://example.com\x07site\x1b]8;;\x07';
    const failed = await resultOf(function* () {
      yield { stdout: link, stderr: red('careful\n') };
      throw new Error(`\x1b[0m\n${red('one')}\n${red('two')}`, { cause: new Error(red('why')) });
    });
    expect(textsOf(failed)).toEqual(['careful\ntool: \none\ntwo\n  caused by: why\n', 'site']);
    const result = await resultOf(() => ({ value: { name: red('a') } }));
    expect([textsOf(result)[0].includes('\x1b'), result.structuredContent]).toEqual([false, { name: red('a') }]);
  });

  test("an error has the app's own wording", async () => {
    const use = [{ name: 'wording', services: { renderError: ({ error }) => `Oh: ${error.message}` } }];
    const run = () => Promise.reject(new Error('no'));
    expect(textsOf(await callOnce(serving(run, {}, use), 'it'))).toEqual(['Oh: no\n']);
  });

  test('past the limit, stdout keeps its start, stderr its end, and the command still finishes', async () => {
    const reply = { stdout: 'aé'.repeat(9), stderr: `${'é'.repeat(20)}why`, exitCode: 4, value: 'x'.repeat(9) };
    expect(textsOf(await resultOf(() => reply, { maxOutput: 8 }))).toEqual([
      '[Error output cut: these are the last 7 of 43 bytes.]\nééwhy',
      'aéaéa',
      '[Output cut: these are the first 7 of 27 bytes.]',
      '[Structured result left out: it has 11 bytes, and the limit is 8.]',
    ]);
  });

  test('what is kept is a whole start or end of what was written, however it was chunked', async () => {
    const pieces = fc.array(fc.string({ unit: 'grapheme', minLength: 1 }), { minLength: 1 });
    await fc.assert(
      fc.asyncProperty(pieces, fc.integer({ min: 4, max: 60 }), async (parts, maxOutput) => {
        const run = () => [...parts.map((part) => ({ stdout: part, stderr: Buffer.from(part) })), { exitCode: 1 }];
        const [stderr, stdout] = textsOf(await resultOf(run, { maxOutput }));
        const [whole, end] = [parts.join(''), stderr.replace(/^\[Error.*\n/, '')];
        expect([whole.startsWith(stdout), whole.endsWith(end)]).toEqual([true, true]);
        for (const kept of [stdout, end]) {
          expect(Buffer.byteLength(kept)).toBeLessThanOrEqual(maxOutput);
          expect(Buffer.byteLength(kept)).toBeGreaterThan(Math.min(maxOutput, Buffer.byteLength(whole)) - 4);
        }
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  test('one huge reply is cut, and is no failure', async () => {
    const result = await resultOf(() => new Uint8Array(65 * 2 ** 20).fill(0x78), { maxOutput: 2 });
    expect([result.isError, textsOf(result)]).toEqual([undefined, ['xx', expect.stringContaining('Output cut')]]);
  });

  test('a command that writes for ever is stopped', async () => {
    const block = 'x'.repeat(2 ** 20);
    const result = await resultOf(() =>
      stream(async ({ out }) => {
        for (;;) await out.write(block);
      }),
    );
    expect(result.isError).toBe(true);
    expect(textsOf(result)).toEqual([
      expect.stringContaining('stopped'),
      block.slice(0, 100_000),
      expect.stringContaining('Output cut'),
    ]);
  });
});

describe('values', () => {
  test('any string reaches the handler as that string', async () => {
    const options = { first: { positional: true }, named: {}, list: { multiple: true, separator: ',' } };
    const app = serving({ options, run: echo }, {}, [argfile(), config()]);
    const words = ['--help', '@file', '-x', '--', '', 'other', 'a,b', '--config=x', '007', 'a\nb', '\u2028'];
    words.push(...fc.sample(fc.string({ unit: 'binary' }), { seed: 1, numRuns: 100 }));
    const givens = words.map((word) => ({ first: word, named: word, list: [word] }));
    const { results } = await exchange(
      app,
      givens.map((given) => calling('it', given)),
    );
    expect(results.map(({ structuredContent }) => structuredContent)).toMatchObject(givens);
  });

  test('are converted and checked as arguments are, and null is no value', async () => {
    const options = { n: { type: 'integer', max: 5, default: 1 }, id: { type: 'bigint' }, to: { required: true } };
    const app = serving({ options, run: echo });
    const id = '9007199254740993';
    expect((await callOnce(app, 'it', { n: null, id, to: 'x' })).structuredContent).toEqual({ n: 1, id, to: 'x' });
    expect(textsOf(await callOnce(app, 'it', { n: 6 }))[0]).toMatch(/--n.*\n.*--to/);
    expect(textsOf(await callOnce(app, 'it', { id: 2 ** 53, too: 'x' }))).toEqual([
      "parameter 'id' has a number too large to be exact; send it as a string\nunknown parameter 'too'; did you mean 'to'?",
    ]);
  });

  test('any JSON gives a result or a usage error', async () => {
    const types = ['string', 'boolean', 'number', 'integer', 'bigint', 'date', 'count'];
    const options = {
      ...Object.fromEntries(types.map((type) => [type, { type }])),
      list: { multiple: true },
      map: { dictionary: true },
    };
    const codes = new Set();
    const use = [
      { name: 'codes', first: true, provide: ({ onClose }) => onClose(({ exitCode }) => codes.add(exitCode)) },
    ];
    const given = fc.dictionary(fc.constantFrom(...Object.keys(options), '__proto__', 'constructor'), fc.jsonValue(), {
      maxKeys: 2,
    });
    const calls = fc.sample(given, { seed: 1, numRuns: 500 }).map((each) => calling('it', each));
    const { results } = await exchange(serving({ options, run: echo }, {}, use), calls);
    expect(results.filter(({ content }) => !content)).toEqual([]);
    expect([...codes].sort()).toEqual([0, 2]);
    expect(Object.keys(Object.prototype)).toEqual([]);
  });

  test('a call can set only its parameters, and reach only its tools', async () => {
    const folder = scratch({ 'own.json': '{}' });
    const run = vi.fn();
    const options = { key: { secret: true }, debug: { hidden: true }, license: { cancels: run } };
    const use = [argfile(), config(), { name: 'auth', options: { role: {} } }];
    const keys = ['key', 'debug', 'license', 'help', 'role', 'auth:role', 'auth.role', 'noConfig', 'showConfig'];
    const givens = [
      ...keys.map((key) => ({ [key]: true })),
      { config: folder.path('own.json') },
      { saveArgs: folder.path('saved') },
    ];
    const calls = [
      ...givens.map((given) => calling('it', given)),
      ...['other', 'mcp', 'help', 'constructor'].map((name) => calling(name)),
    ];
    const { results } = await exchange(serving({ options, run }, {}, use), calls);
    for (const result of results) expect(result.message ?? textsOf(result)[0]).toMatch(/unknown (parameter|tool) '/);
    expect(run).not.toHaveBeenCalled();
    expect(fs.readdirSync(folder.dir)).toEqual(['own.json']);
    expect((await serving(run, { options: ['config'] }, use).invoke(['mcp'])).stderr).toContain('steers the parser');
  });
});

describe('a secret', () => {
  const token = 'hunter/2 "x"';
  const init = { env: { TOKEN: token } };
  const withToken = (run, type, settings) =>
    serving({ options: { token: { secret: true, env: 'TOKEN', type } }, run }, settings);

  test('is hidden in what a handler throws or warns of, and in the log', async () => {
    const run = ({ options, host }) => {
      host.notify(`${JSON.stringify(options)}\n`);
      throw new Error(`cannot get /?key=${encodeURIComponent(options.token)}`, { cause: options.token });
    };
    const { results, stderr } = await exchange(withToken(run), [calling('it')], init);
    expect(textsOf(results[0])).toEqual(['{"token":"***"}\ntool: cannot get /?key=***\n  caused by: ***\n']);
    expect(stderr).not.toContain('hunter');
  });

  test('is hidden in the stdout of a failure, and of nothing else', async () => {
    const printing = (exitCode) =>
      callOnce(
        withToken(() => ({ stdout: token, exitCode })),
        'it',
        {},
        init,
      );
    expect([textsOf(await printing(1))[1], textsOf(await printing(0))[0]]).toEqual(['***', token]);
  });

  test('is hidden where the limit cuts through it', async () => {
    const app = withToken(() => ({ stderr: `bad ${token}!`, exitCode: 1 }), undefined, { maxOutput: 10 });
    expect(textsOf(await callOnce(app, 'it', {}, init))[0]).toMatch(/]\n\*\*\*!$/);
  });

  test('is not quoted when it is refused, or sent in the wrong place', async () => {
    const calls = [{}, { token }, { [`--token=${token}`]: true }].map((given) => calling('it', given));
    const { results } = await exchange(withToken(echo, 'integer'), [...calls, calling(`it --token ${token}`)], init);
    expect(results.map((result) => result.isError ?? result.code)).toEqual([true, true, true, -32602]);
    expect(JSON.stringify(results)).not.toContain('hunter');
  });
});

describe("middleware's options", () => {
  const db = {
    name: 'db',
    options: { url: { required: true, env: 'DB' } },
    provide: ({ options }) => ({ db: options.url }),
  };
  const shadowing = { options: { url: {} }, run: echo };

  test('keep what the server was started with, even where the command has the same key', async () => {
    const app = serving(shadowing, {}, [db]);
    const init = { args: ['--url', 'flag'], env: { DB: 'variable' } };
    expect((await callOnce(app, 'it', {}, init)).structuredContent).toEqual({ db: 'flag' });
    expect((await callOnce(app, 'it', { url: 'own' }, init)).structuredContent).toEqual({ url: 'own', db: 'flag' });
    expect((await callOnce(app, 'it', {}, { env: init.env })).structuredContent).toEqual({ db: 'variable' });
  });

  test("keep the server's config file", async () => {
    const args = ['--config', scratch({ 'a.json': '{ "url": "file" }' }).path('a.json')];
    expect((await callOnce(serving(echo, {}, [db, config()]), 'it', {}, { args })).structuredContent.db).toBe('file');
  });

  test('can be set by a call once they are listed', async () => {
    const app = serving(shadowing, { options: ['db:url'] }, [db]);
    expect(Object.keys((await listed(app))[0].inputSchema.properties)).toEqual(['url', 'db.url']);
    const result = await callOnce(app, 'it', { 'db.url': 'call' }, { args: ['--url=flag'] });
    expect(result.structuredContent).toEqual({ db: 'call' });
  });
});

test('each call goes through the stack, which the server itself skips', async () => {
  const events = [];
  const auth = {
    name: 'auth',
    options: { token: { secret: true } },
    run({ options, command, onClose }, next) {
      onClose(({ exitCode }) => events.push([command.name, exitCode]));
      return options.token === 'right' ? next() : Promise.reject(new UsageError('no entry'));
    },
  };
  const app = serving(() => 'in', {}, [auth]);
  expect(textsOf(await callOnce(app, 'it'))[0]).toContain('no entry');
  expect(textsOf(await callOnce(app, 'it', {}, { args: ['--token=right'] }))).toEqual(['in\n']);
  expect(events).toEqual([
    ['it', 2],
    ['it', 0],
  ]);
});

test('a line that is no message gets an error, and the server goes on', async () => {
  const stdin = '\ufeff{oops\r\n\n[]\n{"id":7}\n{"jsonrpc":"2.0","id":8,"method":"ping"}';
  const { stdout, exitCode, error } = await serving(echo).invoke(['mcp'], { stdin });
  const answers = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(answers.map(({ id, error, result }) => [id, error?.code ?? result])).toEqual([
    [undefined, -32700],
    [undefined, -32600],
    [7, -32600],
    [8, {}],
  ]);
  expect([exitCode, error]).toEqual([0, undefined]);
});

test('the wording and the name of the command can be changed', async () => {
  const messages = { failed: ({ exitCode }) => `Fehler ${exitCode}`, mcpCommand: 'Werkzeuge' };
  expect(textsOf(await resultOf(() => ({ exitCode: 3 }), { messages }))).toEqual(['Fehler 3']);
  expect((await serving(echo, { messages, command: 'serve' }).invoke(['--help'])).stdout).toMatch(/serve +Werkzeuge/);
});

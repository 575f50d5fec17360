import { commands } from '@conrack/mw-commands';
import { options } from '@conrack/mw-options';
import { describe, expect, test, vi } from 'vitest';
import { createApp } from '../src/index.js';

const app = (run, ...use) => createApp({ name: 'tool', use, run });
const never = () => new Promise(() => {});

describe('onClose', () => {
  test('runs after the last byte, last registered first, with the outcome', async () => {
    const log = [];
    const error = Object.assign(new Error('boom'), { exitCode: 7 });
    const closer = (name) => ({
      name,
      provide: ({ onClose }) => onClose((end) => log.push([name, end.exitCode, end.error])),
    });
    const result = await app(
      async function* () {
        yield 'kept';
        log.push('body');
        throw error;
      },
      closer('outer'),
      closer('inner'),
    ).invoke();
    expect(log).toEqual(['body', ['inner', 7, error], ['outer', 7, error]]);
    expect(result).toMatchObject({ stdout: 'kept\n', exitCode: 7 });
  });

  test('runs when a later provide throws', async () => {
    const closed = vi.fn();
    const result = await app(
      () => 'ran',
      { name: 'a', provide: ({ onClose }) => onClose(closed) },
      { name: 'b', provide: () => Promise.reject(new Error('no db')) },
    ).invoke();
    expect(result).toMatchObject({ stdout: '', stderr: 'tool: no db\n', exitCode: 1 });
    expect(closed).toHaveBeenCalledOnce();
  });

  test.each([
    [0, 1],
    [3, 3],
  ])('that throws is reported, the rest still run, and exit %i becomes %i', async (exitCode, expected) => {
    const closed = vi.fn();
    const result = await app(({ onClose }) => {
      onClose(closed);
      onClose(() => Promise.reject(new Error('stuck')));
      return { stdout: 'out', exitCode };
    }).invoke();
    expect(result).toMatchObject({ stdout: 'out', stderr: 'tool: stuck\n', exitCode: expected });
    expect(closed).toHaveBeenCalledOnce();
  });

  test('registered after the end runs at once', async () => {
    const { value: onClose } = await app((request) => ({ value: request.onClose })).invoke();
    expect(await new Promise(onClose)).toMatchObject({ exitCode: 0 });
  });
});

describe('an aborted invoke', () => {
  test.each([
    ['a handler that ignores it', never],
    [
      'a body that never waits',
      function* () {
        for (;;) yield 'y';
      },
    ],
  ])('ends %s with 130 and cleans up', async (_, handler) => {
    const closed = vi.fn();
    const guard = { name: 'guard', provide: ({ onClose, signal }) => onClose(() => closed(signal.aborted)) };
    const result = await app(handler, guard).invoke([], { signal: AbortSignal.timeout(5) });
    expect(result).toMatchObject({ stderr: '', exitCode: 130 });
    expect(closed.mock.calls).toEqual([[true]]);
  });

  test('stops an endless body whose lines are all dropped', async () => {
    let stopped = false;
    const body = function* () {
      try {
        for (;;) yield 'y';
      } finally {
        stopped = true;
      }
    };
    await app(body, async (_, next) => (await next()).mapLines(() => undefined)).invoke([], {
      signal: AbortSignal.timeout(30),
    });
    await vi.waitFor(() => expect(stopped).toBe(true), 20_000);
  });

  test('stops a middleware that retries for ever', async () => {
    let isLooping = true;
    const retry = async ({ signal }, next) => {
      for (let tries = 0; tries < 1e6; tries++)
        await next().catch(() => signal.aborted || new Promise((done) => setTimeout(done)));
      isLooping = false;
    };
    const handler = vi.fn(() => Promise.reject(new Error('flaky')));
    const controller = new AbortController();
    handler.mockImplementationOnce(() => Promise.reject(controller.abort()));
    await app(handler, retry).invoke([], { signal: controller.signal });
    await vi.waitFor(() => expect(isLooping).toBe(false), 20_000);
    expect(handler).toHaveBeenCalledOnce();
  });

  test('runs nothing if it was aborted already', async () => {
    const handler = vi.fn();
    expect((await app(handler).invoke([], { signal: AbortSignal.abort() })).exitCode).toBe(130);
    expect(handler).not.toHaveBeenCalled();
  });
});

describe('dispatch', () => {
  const say = {
    options: { text: { positional: true }, times: { type: 'integer', default: 1 } },
    run: ({ options: o, parent, env }) => ({ stdout: o.text.repeat(o.times), value: [parent?.command.name, env.X] }),
  };
  const via = (run, more = {}) =>
    createApp({
      name: 'tool',
      use: [options(), commands()],
      commands: { say, outer: run, group: { commands: { say } }, ...more },
    });
  const send = (init) => via(({ dispatch }) => dispatch(init)).invoke(['outer'], { env: { X: 'x' } });

  test('sends words through the whole app, with the parent and its surroundings', async () => {
    expect(await send({ args: ['say', 'a', '--times=2'] })).toMatchObject({ stdout: 'aa', value: ['outer', 'x'] });
  });

  test('keeps a value a value, and still checks it', async () => {
    expect((await send({ command: ['group', 'say'], values: { text: '--times', times: 2 } })).stdout).toBe(
      '--times--times',
    );
    const codes = await Promise.all(
      [
        { command: 'say', values: { times: 1.5 } },
        { command: 'say', values: { nope: 1 } },
        { command: 'toString' },
        { command: 'group' },
      ].map(send),
    );
    expect(codes.map(({ error, exitCode }) => `${exitCode} ${error.code}`)).toEqual([
      '2 invalid-value',
      '2 unknown-option',
      '2 unknown-command',
      '2 missing-command',
    ]);
  });

  test('closes the child when it is read, or else before its parent', async () => {
    const log = [];
    const child = ({ onClose, args }) => onClose(() => log.push(args[0]));
    await via(
      async ({ dispatch, onClose }) => {
        onClose(() => log.push('parent'));
        await dispatch({ args: ['child', 'unread'] });
        await (await dispatch({ args: ['child', 'read'] })).read();
        log.push('going on');
      },
      { child: { raw: true, run: child } },
    ).invoke(['outer']);
    expect(log).toEqual(['read', 'going on', 'unread', 'parent']);
  });

  test('aborting a child leaves the parent running, and aborting the parent stops the child', async () => {
    const own = via(
      async ({ dispatch, signal }) =>
        `${(await (await dispatch({ args: ['wait'], signal: AbortSignal.timeout(5) })).read()).exitCode} ${signal.aborted}`,
      { wait: never },
    );
    expect((await own.invoke(['outer'])).stdout).toBe('130 false\n');

    const controller = new AbortController();
    let seen;
    const wait = ({ signal }) => {
      seen = signal;
      controller.abort();
      return never();
    };
    await via(({ dispatch }) => dispatch({ args: ['wait'] }), { wait }).invoke(['outer'], {
      signal: controller.signal,
    });
    expect(seen.aborted).toBe(true);
  });
});

describe('invoke', () => {
  test('inherits no variables, and takes its surroundings as given', async () => {
    const subject = app(({ env, cwd, terminal: { columns, color }, line }) => ({
      value: { env, cwd, columns, color, line },
    }));
    expect((await subject.invoke()).value).toEqual({ env: {}, cwd: process.cwd(), columns: 80, color: false });
    expect((await subject.invoke([], { cwd: '/x', columns: 40, color: true, line: 'a' })).value).toMatchObject({
      cwd: '/x',
      columns: 40,
      color: true,
      line: 'a',
    });
  });

  test('gives stdin as text, lines and bytes', async () => {
    const whole = Buffer.from('\ufeffé\r\n\nb');
    const stdin = () => [...whole].map((byte) => Uint8Array.of(byte));
    const read = async (reader) => (await app(reader).invoke([], { stdin: stdin() })).stdout;
    expect(await read(({ stdin: { text } }) => text())).toBe('é\r\n\nb\n');
    expect(
      await read(async function* ({ stdin: { lines } }) {
        for await (const line of lines()) yield `<${line}>`;
      }),
    ).toBe('<é>\n<>\n<b>\n');
    expect(await read((request) => request.stdin)).toBe(whole.toString());
  });

  test('serves requests concurrently with nothing shared', async () => {
    const keep = { name: 'keep', provide: ({ args }) => ({ id: args[0] }) };
    const subject = app(({ data }) => new Promise((done) => setTimeout(done, 9 - data.id, data.id)), keep);
    const results = await Promise.all([...'0123456789'].map((id) => subject.invoke([id])));
    expect(results.map(({ stdout }) => stdout.trim()).join('')).toBe('0123456789');
  });

  test('does not reject, even when it is given no list', async () => {
    expect(await app(() => 'x').invoke('a b')).toMatchObject({ stdout: '', exitCode: 70 });
  });
});

import fs from 'node:fs';
import readline from 'node:readline';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { createApp } from '@conrack/core';
import { commands } from '@conrack/mw-commands';
import { decorate } from '@conrack/mw-decorate';
import { options } from '@conrack/mw-options';
import { describe, expect, test, vi } from 'vitest';
import { capture } from '../src/index.js';

/** A middleware that waits for `next()`, so that the handler runs before its response is read. */
const waiter = async (_, next) => await next();
const quote = async (_, next) => (await next()).mapLines((line) => `> ${line}`);

describe.each([
  ['alone', []],
  ['with a middleware that waits', [waiter]],
])('%s', (_, others) => {
  const appOf = (run, ...use) => createApp({ name: 'tool', use: [capture(), others, use], run });
  const invoke = (run, init = {}, ...use) => appOf(run, ...use).invoke([], init);

  test('what is printed keeps its order with what is yielded and returned', async () => {
    const streamed = await invoke(async function* () {
      console.log('one %d', 1);
      yield 'two';
      await sleep(1);
      process.stdout.write('three\n');
      console.error('aside');
      process.stderr.write(Buffer.from('bytes\n'));
      process.stdout.write('666f75720a', 'hex');
    });
    expect(streamed).toMatchObject({ stdout: 'one 1\ntwo\nthree\nfour\n', stderr: 'aside\nbytes\n', exitCode: 0 });
    const returned = await invoke(async () => {
      console.log('first');
      await sleep(1);
      console.info('second');
      return { stdout: 'last', value: 7, exitCode: 3 };
    });
    expect(returned).toMatchObject({ stdout: 'first\nsecond\nlast', value: 7, exitCode: 3 });
  });

  test('console.table, groups and counters work, and none is left to the next request', async () => {
    const run = () => {
      console.table([{ a: 1 }]);
      console.count();
      console.group('g');
      console.log('in');
    };
    const first = await invoke(run);
    expect(first.stdout).toMatch(/^┌.*\(index\) │ a │.*┘\ndefault: 1\ng\n {2}in\n$/s);
    expect(await invoke(run)).toEqual(first);
  });

  test('colour follows the request', async () => {
    expect((await invoke(() => console.log(1), { color: true })).stdout).toBe('\x1b[33m1\x1b[39m\n');
    expect((await invoke(() => console.log(1))).stdout).toBe('1\n');
  });

  test('writes to descriptors 1 and 2 are output, and others are not', async () => {
    const result = await invoke(async () => {
      const size = fs.writeSync(1, 'é');
      fs.writeSync(1, Buffer.from('-abc-'), 1, 3);
      fs.writeFileSync(2, 'err');
      const { bytesWritten } = await promisify(fs.write)(1, 'de');
      const other = fs.openSync('/dev/null', 'w');
      fs.writeSync(other, 'no');
      fs.closeSync(other);
      return { value: [size, bytesWritten] };
    });
    expect(result).toMatchObject({ stdout: 'éabcde', stderr: 'err', value: [2, 2] });
  });

  test('a header comes first, and a callback of a middleware may itself log', async () => {
    const loud = async (_, next) => (await next()).mapLines((line) => console.error('saw', line) ?? line);
    const result = await invoke(() => console.log('body'), {}, loud, decorate({ header: 'head', footer: 'foot' }));
    expect(result).toMatchObject({ stdout: 'head\nbody\nfoot\n', stderr: 'saw head\nsaw body\nsaw foot\n' });
  });

  test('a middleware below may print, answer, throw or exit', async () => {
    const printing = (end) => (_, next) => console.log('mw') ?? end(next);
    const results = await Promise.all(
      [(next) => next(), () => 'answer', () => Promise.reject(new Error('boom')), () => process.exit(4)].map((end) =>
        invoke(() => console.log('handler'), {}, printing(end)),
      ),
    );
    expect(results.map(({ stdout, exitCode }) => [stdout, exitCode])).toEqual([
      ['mw\nhandler\n', 0],
      ['mw\nanswer\n', 0],
      ['mw\n', 1],
      ['mw\n', 4],
    ]);
  });

  test('concurrent requests mix neither output nor exit codes', async () => {
    const app = appOf(async ({ args: [id] }) => {
      console.log(id);
      if (id % 3 === 0) process.exitCode = Number(id);
      await sleep(20 - id);
      if (id % 3 === 1) process.exitCode = Number(id);
      await sleep(id % 5);
      await pipeline(Readable.from([`${id}\n`]), process.stdout);
    });
    const ids = Array.from({ length: 20 }, (_, id) => id);
    const results = await Promise.all(ids.map((id) => app.invoke([`${id}`])));
    expect(results.map(({ stdout, exitCode }) => [stdout, exitCode])).toEqual(
      ids.map((id) => [`${id}\n${id}\n`, id % 3 === 2 ? 0 : id]),
    );
    expect(process.exitCode).toBeUndefined();
  });

  test.each([
    ['plainly', () => process.exit(3)],
    ['in a timer', () => new Promise(() => setTimeout(() => process.exit(3)))],
    ['in a promise that nobody awaits', () => new Promise(() => sleep(1).then(() => process.exit(3)))],
    [
      'with the code that was set',
      () => {
        process.exitCode = 3;
        process.exit();
      },
    ],
    [
      'under a catch',
      async () => {
        try {
          process.exit(3);
        } catch {
          console.log('caught');
          process.exitCode = 9;
          await sleep(1);
          process.exit(1);
        }
      },
    ],
    [
      'in a generator that catches it',
      function* () {
        try {
          process.exit(3);
        } catch {}
        yield 'after';
      },
    ],
  ])('process.exit %s ends the request', async (how, exit) => {
    const closed = vi.fn();
    const result = await invoke(({ onClose }) => {
      onClose(closed);
      console.log('before');
      return exit();
    });
    await sleep(10);
    const stderr = how.includes('catch') ? expect.stringContaining('code went on after process.exit()') : '';
    expect(result).toMatchObject({ stdout: 'before\n', stderr, exitCode: 3 });
    expect(closed.mock.calls).toEqual([[{ exitCode: 3 }]]);
    expect(process.exitCode).toBeUndefined();
  });

  test('process.exit(0) with no output is a success, and one after the end is ignored', async () => {
    expect(await invoke(() => process.exit(0))).toMatchObject({ stdout: '', stderr: '', exitCode: 0 });
    expect((await invoke(() => void setTimeout(() => process.exit(5), 1))).exitCode).toBe(0);
    await sleep(10);
  });

  test('process.exitCode counts unless the reply gives another, and the process keeps its own', async () => {
    process.exitCode = 9;
    const setting = (reply) => () => {
      process.exitCode = 4;
      return reply;
    };
    const codes = [];
    for (const run of [setting(), setting({ exitCode: 5 }), () => {}]) codes.push((await invoke(run)).exitCode);
    const own = process.exitCode;
    process.exitCode = undefined;
    expect([codes, own]).toEqual([[4, 5, 0], 9]);
  });

  test('process.stdin is the request’s, and end() closes nothing', async () => {
    const copy = async () => {
      await pipeline(process.stdin, process.stdout);
      process.stdout.end('!');
      console.log('?');
    };
    expect((await invoke(copy, { stdin: 'abc' })).stdout).toBe('abc!?\n');
    const numbered = async () => {
      for await (const line of readline.createInterface({ input: process.stdin })) console.log(`<${line}>`);
    };
    expect((await invoke(numbered, { stdin: 'a\r\nb' })).stdout).toBe('<a>\n<b>\n');
  });

  test('a pipe waits for a slow reader, whatever other requests do', async () => {
    const pulled = { stuck: 0, quick: 0 };
    const app = appOf(({ args: [name] }) => {
      function* source() {
        for (; pulled[name] < 300; pulled[name]++) yield 'x'.repeat(1000);
      }
      return pipeline(Readable.from(source(), { highWaterMark: 1 }), process.stdout);
    });
    const read = async (name, write) => (await app.handle({ args: [name], host: { notify() {} } })).pipe(write);
    let release;
    const room = new Promise((done) => {
      release = done;
    });
    const stuck = read('stuck', () => room);
    await read('quick', () => Promise.resolve());
    expect(pulled.stuck).toBeLessThan(10);
    release();
    expect([(await stuck).exitCode, pulled]).toEqual([0, { stuck: 300, quick: 300 }]);
  });

  test('a stopped request ends its pipe, and its last words reach stderr', async () => {
    const abort = new AbortController();
    const source = new Readable({ read: () => setImmediate(() => source.push(' ')) });
    const run = async ({ signal }) => {
      signal.onabort = () => console.error('one') ?? console.error('two');
      setTimeout(() => abort.abort(), 5);
      await pipeline(source, process.stdout);
    };
    expect(await invoke(run, { signal: abort.signal })).toMatchObject({ exitCode: 130, stderr: 'one\ntwo\n' });
    await vi.waitFor(() => expect(source.destroyed).toBe(true), 20_000);
  });
});

test('output passes through a command’s own middleware', async () => {
  const app = createApp({
    name: 'tool',
    use: [options(), commands(), capture()],
    commands: { hi: { use: [quote], run: () => console.log('hi') } },
  });
  expect((await app.invoke(['hi'])).stdout).toBe('> hi\n');
});

test('next() rejects for a handler that has printed nothing; after that the error is the body’s', async () => {
  const rescue = (_, next) =>
    next().then(
      (response) => response.catch(() => 'in the body'),
      () => 'from next',
    );
  const app = createApp({
    name: 'tool',
    use: [capture(), rescue],
    run({ args }) {
      if (args.length) console.log('printed');
      throw new Error('boom');
    },
  });
  expect((await app.invoke([])).stdout).toBe('from next\n');
  expect((await app.invoke(['print'])).stdout).toBe('printed\nin the body\n');
});

test('a request that is dispatched and never read still runs its handler', async () => {
  const inner = vi.fn();
  const outer = async ({ dispatch }) => void (await dispatch({ args: ['inner'] }));
  await createApp({ name: 'tool', use: [options(), commands(), capture()], commands: { inner, outer } }).invoke([
    'outer',
  ]);
  expect(inner).toHaveBeenCalledOnce();
});

test.each([
  [{}, '1\n'],
  [{ env: { FORCE_COLOR: '1' } }, '\x1b[33m1\x1b[39m\n'],
  [{ terminal: { stdout: true, color: false } }, '1\n'],
  [{ terminal: { stdout: true, color: true } }, '\x1b[33m1\x1b[39m\n'],
])('with %j, console.log(1) prints %j', async (init, stdout) => {
  const app = createApp({ name: 'tool', use: [capture()], run: () => console.log(1) });
  expect((await app.invoke([], init)).stdout).toBe(stdout);
});

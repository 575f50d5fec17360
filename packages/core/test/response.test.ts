import { createReadStream } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { createApp, respond, stream } from '../src/index.js';

const run = (handler, ...use) => createApp({ name: 'tool', use, run: handler }).invoke();
const bytes = (text) => new TextEncoder().encode(text);
const tick = () => new Promise((done) => setTimeout(done));
async function rawOf(response) {
  const pieces = [];
  await response.pipe(({ data }) => void pieces.push(Buffer.from(data)));
  return Buffer.concat(pieces);
}

describe('replies', () => {
  test.each([
    ['nothing', () => {}, {}],
    ['an empty string', () => '', {}],
    ['a string', () => 'a', { stdout: 'a\n' }],
    ['a string with its newline', () => 'a\n', { stdout: 'a\n' }],
    ['bytes', () => bytes('é'), { stdout: 'é' }],
    [
      'an object',
      () => ({ stdout: 'a', stderr: 'b', exitCode: 3, value: 0 }),
      { stdout: 'a', stderr: 'b', exitCode: 3, value: 0 },
    ],
    ['an array', () => ['a', '', bytes('b')], { stdout: 'a\n\nb' }],
    ['a set', () => new Set(['a']), { stdout: 'a\n' }],
    [
      'a generator with an exit code',
      function* () {
        yield 'a';
        return 4;
      },
      { stdout: 'a\n', exitCode: 4 },
    ],
    [
      'a generator with a value',
      async function* () {
        yield 'a';
        return { exitCode: 5, value: [1] };
      },
      { stdout: 'a\n', exitCode: 5, value: [1] },
    ],
    [
      'a yielded reply',
      function* () {
        yield { stderr: 'e', exitCode: 1 };
        yield respond('b');
        return { value: 2 };
      },
      { stdout: 'b\n', stderr: 'e', exitCode: 1, value: 2 },
    ],
    [
      'writers',
      () =>
        stream(async ({ out, err }) => {
          await out.write('a');
          await err.writeLine('e');
          await out.writeLine();
          return 6;
        }),
      { stdout: 'a\n', stderr: 'e\n', exitCode: 6 },
    ],
  ])('%s', async (_, handler, expected) => {
    expect(await run(handler)).toEqual({ stdout: '', stderr: '', exitCode: 0, ...expected });
  });

  test.each([
    ['a number', () => 3, /the app: cannot send this number/],
    ['null', () => null, /cannot send this null/],
    ['a date', () => new Date(), /cannot send/],
    ['plain data', () => ({ user: 'ada' }), /unknown field 'user'/],
    ['a misspelt field', () => ({ exitcode: 1 }), /did you mean 'exitCode'/],
    ['an exit code that would wrap to 0', () => ({ exitCode: 256 }), /0 to 255/],
    [
      'a negative exit code',
      function* () {
        yield 'a';
        return -1;
      },
      /0 to 255/,
    ],
    ['a yielded number', () => [1], /cannot send this number/],
    [
      'text returned by a generator',
      function* () {
        yield 'a';
        return 'b';
      },
      /returned string/,
    ],
    ['a written number', () => stream(({ out }) => out.write(1)), /got number/],
  ])('%s is the author’s mistake', async (_, handler, pattern) => {
    expect(await run(handler)).toMatchObject({ exitCode: 70, stderr: expect.stringMatching(pattern) });
  });
});

describe('methods', () => {
  test('wrap a body without starting it, and keep its outcome', async () => {
    let started = false;
    const response = respond(
      (function* () {
        started = true;
        yield 'b';
        return { exitCode: 3, value: 'v' };
      })(),
    )
      .mapLines((line) => line.toUpperCase())
      .map((chunk) => chunk)
      .catch(() => 'no')
      .prepend('a')
      .append(({ exitCode }) => `c${exitCode}`);
    await tick();
    expect(started).toBe(false);
    expect(await response.withExitCode((code) => code + 1).read()).toEqual({
      stdout: 'a\nB\nc3\n',
      stderr: '',
      exitCode: 4,
      value: 'v',
    });
  });

  test('a body is read once, through whichever wrapper', async () => {
    const response = respond('a');
    await response.append('b').read();
    await expect(response.read()).rejects.toThrow(/read twice/);
    const { exitCode } = await run(
      () => 'a',
      async (_, next) => {
        const got = await next();
        await got.read();
        return got;
      },
    );
    expect(exitCode).toBe(70);
  });

  test('mapLines sees whole lines wherever the chunks are cut', async () => {
    const whole = bytes('é1\r\n\n😀2\nend');
    for (let cut = 0; cut <= whole.length; cut++) {
      const { stdout } = await respond([whole.slice(0, cut), whole.slice(cut)])
        .mapLines((line) => `<${line}>`)
        .read();
      expect(stdout).toBe('<é1>\r\n<>\n<😀2>\n<end>');
    }
  });

  test('mapLines drops a line for undefined and leaves stderr alone', async () => {
    const result = await respond(['a', { stderr: 'a\n' }, 'b'])
      .mapLines((line) => (line === 'a' ? undefined : line))
      .read();
    expect(result).toMatchObject({ stdout: 'b\n', stderr: 'a\n' });
  });

  test('mapLines passes lines that are not UTF-8 unchanged', async () => {
    const raw = await rawOf(respond(Uint8Array.of(97, 10, 0xff, 0, 97, 10, 97)).mapLines((line) => line.toUpperCase()));
    expect([...raw]).toEqual([65, 10, 0xff, 0, 97, 10, 65]);
  });

  test('mapLines keeps a part line when the body throws, and when its buffer is reused', async () => {
    const buffer = Buffer.from('ab');
    const result = await run(
      function* () {
        yield buffer;
        yield buffer.fill('c');
        throw new Error('boom');
      },
      async (_, next) => (await next()).mapLines((line) => `<${line}>`),
    );
    expect(result).toMatchObject({ stdout: '<abcc>', stderr: 'tool: boom\n', exitCode: 1 });
  });

  test('an async callback is refused, not printed', async () => {
    await expect(
      respond('a')
        .mapLines(async (line) => line)
        .read(),
    ).rejects.toThrow(/no promise/);
    await expect(
      respond('a')
        .map(async (chunk) => chunk)
        .read(),
    ).rejects.toThrow(/no promise/);
  });

  test('catch goes on after the body’s error, but not after the reader’s', async () => {
    const failing = () =>
      respond(
        (function* () {
          yield 'a';
          throw new Error('boom');
        })(),
      ).catch((error) => ({ stderr: error.message, exitCode: 9 }));
    expect(await failing().read()).toMatchObject({ stdout: 'a\n', stderr: 'boom', exitCode: 9 });
    await expect(
      failing().pipe(({ stream: name }) => (name === 'stdout' ? Promise.reject(new Error('full')) : undefined)),
    ).rejects.toThrow('full');
  });
});

describe('streaming', () => {
  test('a body waits for a slow reader', async () => {
    const log = [];
    const body = (function* () {
      for (const line of 'ab') {
        log.push(`make ${line}`);
        yield line;
      }
    })();
    await respond(body)
      .mapLines((line) => line)
      .pipe(async ({ data }) => {
        await tick();
        log.push(`took ${data.trim()}`);
      });
    expect(log).toEqual(['make a', 'took a', 'make b', 'took b']);
  });

  test('a reader that fails closes the generator', async () => {
    let closed = false;
    const body = (async function* () {
      try {
        for (;;) yield 'y';
      } finally {
        closed = true;
      }
    })();
    await expect(
      respond(body).pipe(() => {
        throw new Error('gone');
      }),
    ).rejects.toThrow('gone');
    expect(closed).toBe(true);
  });

  test('writes that nobody awaits keep their order, and their failure counts', async () => {
    const careless = () =>
      stream(({ out }) => {
        for (const letter of 'abc') out.write(letter);
      });
    const seen = [];
    await careless().pipe(async ({ data }) => {
      await tick();
      seen.push(data);
    });
    expect(seen).toEqual(['a', 'b', 'c']);
    await expect(
      careless().pipe(() => {
        throw new Error('gone');
      }),
    ).rejects.toThrow('gone');
  });

  test('a Node stream that fails before it is read is the request’s error, not the process’s', async () => {
    const source = createReadStream('no such file');
    const dawdle = async (_, next) =>
      (await next()).prepend(stream(() => new Promise((done) => source.on('close', done))));
    expect(await run(() => source, dawdle)).toMatchObject({ exitCode: 1, error: { code: 'ENOENT' } });
  });

  test('a writer cannot be used after its function has ended', async () => {
    let writer;
    await stream(({ out }) => {
      writer = out;
    }).read();
    expect(() => writer.write('late')).toThrow(/after its stream/);
  });
});

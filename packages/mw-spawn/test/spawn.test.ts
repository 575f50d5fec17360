import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { createApp } from '@conrack/core';
import { spawn } from '@conrack/mw-spawn';
import { fakeTerminal, lint } from '@conrack/testing';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { executable, folder, isRunning } from './programs.js';

const appOf = (run) => createApp({ name: 'tool', use: [lint()], run });
const run = (command, args, settings, init) =>
  appOf((request) => spawn(request, command, args, settings)).invoke([], { cwd: folder.dir, ...init });
const sh = (script, settings, init) => run('sh', ['-c', script], settings, init);

/** Reads a script's response with `write`, which also gets the means to cancel the request. */
async function pipe(script, write) {
  const controller = new AbortController();
  const app = appOf((request) => spawn(request, 'sh', ['-c', script]));
  const response = await app.handle({ cwd: folder.dir, signal: controller.signal, host: { notify() {} } });
  return response.pipe((chunk) => write(chunk, (reason) => controller.abort(reason)));
}

test('the output and the exit code are the response', async () => {
  const app = appOf((request) =>
    spawn(request, 'sh', ['-c', 'echo a; echo b >&2; exit 5']).mapLines((line) => `[${line}]`),
  );
  expect(await app.invoke()).toMatchObject({ stdout: '[a]\n', stderr: 'b\n', exitCode: 5, error: undefined });
});

test('arguments stay text', async () => {
  const words = ['$(echo x); *', '', '"\'', 'a\nb', '-é'];
  expect((await run('printf', ['%s|', ...words])).stdout).toBe(`${words.join('|')}|`);
});

test('a signal gives 128 + n', async () => {
  expect(await sh('kill -KILL $$')).toMatchObject({ exitCode: 137, stderr: '' });
});

test('a response that nobody reads starts nothing', async () => {
  await appOf((request) => void spawn(request, 'touch', [folder.path('unread')])).invoke();
  await sh('true');
  expect(fs.existsSync(folder.path('unread'))).toBe(false);
});

test('many programs run at once, with no warning and no listener left', async () => {
  const warn = vi.spyOn(process, 'emitWarning');
  onTestFinished(() => warn.mockRestore());
  const listeners = process.listenerCount('exit');
  const words = Array.from({ length: 20 }, (_, at) => `${at}\n`);
  const app = appOf(async (request) => {
    const results = await Promise.all(words.map((word) => spawn(request, 'printf', [word]).read()));
    return results.map(({ stdout }) => stdout);
  });
  expect((await app.invoke()).stdout).toBe(words.join(''));
  expect(warn).not.toHaveBeenCalled();
  expect(process.listenerCount('exit')).toBe(listeners);
});

describe('the surroundings', () => {
  test("are the request's, with the settings on top", async () => {
    folder.write('sub/file', '');
    const settings = { cwd: 'sub', env: { B: 'set', C: undefined } };
    const { stdout } = await sh('echo "$A $B [$C] [$HOME]"; pwd', settings, { env: { A: 'a', B: 'b', C: 'c' } });
    expect(stdout).toBe(`a set [] []\n${folder.path('sub')}\n`);
  });

  test("PATH is the request's, or else the process's, with nothing added", async () => {
    executable('own/greet', 'echo "$PATH"');
    executable('node_modules/.bin/local-only', 'true');
    expect((await run('greet', [], {}, { env: { PATH: folder.path('own') } })).stdout).toBe(`${folder.path('own')}\n`);
    expect((await sh('echo "$PATH"')).stdout).toBe(`${process.env.PATH}\n`);
    expect((await run('local-only')).exitCode).toBe(127);
  });
});

describe('a program that cannot start', () => {
  folder.write('plain.txt', '');
  fs.chmodSync(folder.write('orphan', '#!/no/such/shell\n'), 0o755);

  test.each([
    ['no-such-program', [], 127, "'no-such-program': no such program"],
    ['', [], 127, "'': no such program"],
    ['./plain.txt/x', [], 127, "'./plain.txt/x': no such program"],
    ['a\x1b[2J', [], 127, "'a\\x1b[2J': no such program"],
    ['./plain.txt', [], 126, "'./plain.txt': permission denied"],
    ['./orphan', [], 126, "'./orphan': its interpreter is missing"],
    ['echo', ['a\0b'], 126, "'echo': an argument holds a NUL character"],
    ['true', ['x'.repeat(3_000_000)], 126, "'true': argument list too long"],
  ])('%j is explained', async (command, args, exitCode, message) => {
    expect(await run(command, args, { stdin: 'unread' })).toMatchObject({
      exitCode,
      stderr: `tool: cannot run ${message}\n`,
    });
  });

  test.each([
    ['gone', 'no such file or directory'],
    ['plain.txt', 'not a directory'],
  ])('the folder %s is named', async (cwd, reason) => {
    const stderr = `tool: cannot run 'sh' in '${folder.path(cwd)}': ${reason}\n`;
    expect(await sh('true', { cwd })).toMatchObject({ exitCode: 1, stderr });
  });

  test.each([
    [{ cwd: '/' }, {}, 'a list of strings'],
    [[undefined], {}, 'a list of strings'],
    [[], { shell: true }, "unknown setting 'shell'"],
    [[], { interactive: true, stdin: '' }, "remove 'stdin' or 'interactive'"],
  ])("%j with %j is the author's mistake", async (args, settings, message) => {
    expect(await run('true', args, settings)).toMatchObject({ exitCode: 70, stderr: expect.stringContaining(message) });
  });

  test.each([{}, fakeTerminal()])('an interactive one needs a real terminal', async (init) => {
    const stderr = "tool: cannot run 'sh': it needs a terminal\n";
    expect(await sh('true', { interactive: true }, init)).toMatchObject({ exitCode: 1, stderr });
  });
});

describe('stdin', () => {
  function* oneBuffer() {
    const buffer = new Uint8Array(1);
    for (const letter of 'abc') yield buffer.fill(letter.charCodeAt(0));
  }

  test.each([
    ['text', () => 'abc'],
    ['bytes', () => Buffer.from('abc')],
    ['a list', () => ['a', '', 'bc']],
    ['a buffer that is filled again', oneBuffer],
    ['a stream', () => fs.createReadStream(folder.write('input', 'abc'))],
  ])('takes %s', async (_, make) => expect((await run('cat', [], { stdin: make() })).stdout).toBe('abc'));

  test("is empty, unless it is given the request's", async () => {
    expect((await run('cat', [], {}, { stdin: 'abc' })).stdout).toBe('');
    const app = appOf((request) => spawn(request, 'cat', [], { stdin: request.stdin }));
    expect((await app.invoke([], { stdin: 'abc' })).stdout).toBe('abc');
  });

  test('need not be read to its end, and is then closed', async () => {
    let isClosed = false;
    function* endless() {
      try {
        while (true) yield 'y\n'.repeat(999);
      } finally {
        isClosed = true;
      }
    }
    expect(await run('head', ['-n', '1'], { stdin: endless() })).toMatchObject({ stdout: 'y\n', exitCode: 0 });
    await vi.waitFor(() => expect(isClosed).toBe(true), 20_000);
  });

  test('a source that fails is an error, and does not look like the end of the input', async () => {
    function* failing() {
      yield 'half';
      throw new Error('disk gone');
    }
    const result = await sh('cat >/dev/null; echo whole', { stdin: failing() });
    expect(result).toMatchObject({ stdout: '', stderr: 'tool: disk gone\n', exitCode: 1 });
    const missing = await run('cat', [], { stdin: fs.createReadStream(folder.path('gone')) });
    expect(missing).toMatchObject({ stderr: expect.stringContaining('ENOENT'), exitCode: 1 });
  });
});

describe('the end of the output', () => {
  test('a full reader holds the program back, and loses nothing', async () => {
    let size = 0;
    let wasHeldBack = false;
    await pipe('head -c 20000000 /dev/zero; touch written', async ({ data }) => {
      if (!size) wasHeldBack = await sleep(500).then(() => !fs.existsSync(folder.path('written')));
      size += data.length;
    });
    expect([size, wasHeldBack]).toEqual([20_000_000, true]);
  });

  test('a background program that holds the pipes is left running, and a slow reader gets all the rest', async () => {
    const sizes = { stdout: 0, stderr: 0 };
    const outcome = await pipe(
      'sleep 999 & echo $! >pid; head -c 300000 /dev/zero; echo end >&2',
      ({ stream, data }) => {
        sizes[stream] += data.length;
        return sleep(300);
      },
    );
    const pid = Number(folder.read('pid'));
    onTestFinished(() => void process.kill(pid));
    expect([sizes, outcome.exitCode, isRunning(pid)]).toEqual([{ stdout: 300_000, stderr: 4 }, 0, true]);
  });

  test.each(['yes', 'while echo y; do sleep 0.05; done'])('%j in the background does not hold it up', async (line) => {
    expect(await pipe(`${line} & exit 3`, () => {})).toMatchObject({ exitCode: 3 });
  });
});

describe('stopping', () => {
  /** Cancels the request once the script has printed, and gives the words that it printed. */
  async function cancelled(script, reason) {
    let text = '';
    const { exitCode } = await pipe(script, ({ data }, cancel) => {
      text += data;
      cancel(reason);
    });
    expect(exitCode).toBe(130);
    return text.trim().split(' ');
  }

  test.each([
    ['a program', 'echo $$; exec sleep 999'],
    ['what it has started', 'sleep 999 & echo $$ $!; wait'],
    ['those that ignore SIGTERM', 'trap "" TERM; sleep 999 & echo $$ $!; wait'],
    ['one that is suspended', 'sleep 999 & kill -STOP $!; echo $!; wait'],
  ])('a cancelled request ends %s', async (_, script) => {
    expect((await cancelled(script)).filter(isRunning)).toEqual([]);
  });

  test('the program can clean up, and print while it does', async () => {
    await cancelled('trap "sleep 0.3; echo bye; echo done >cleaned; exit" TERM; sleep 999 & echo ready; wait');
    expect(folder.read('cleaned')).toBe('done\n');
  });

  test('a reader that fails ends the program', async () => {
    let pid = '';
    const { error } = await pipe('echo $$; exec sleep 999', ({ stream, data }) => {
      if (stream === 'stdout') pid = `${data}`;
      throw new Error('full');
    });
    expect([error.message, isRunning(pid)]).toEqual(['full', false]);
  });

  test("a middleware's signal ends it, and the reason is reported", async () => {
    const controller = new AbortController();
    const limit = async (_, next) =>
      (await next({ signal: controller.signal })).map((chunk) => {
        controller.abort(new Error('too slow'));
        return chunk;
      });
    const app = appOf((request) => spawn(request, 'sh', ['-c', 'echo $$; exec sleep 999'])).with(limit);
    const { stdout, stderr, exitCode } = await app.invoke();
    expect([stderr, exitCode, isRunning(stdout)]).toEqual(['tool: too slow\n', 1, false]);
  });

  test('one that the handler did not wait for ends with the request', async () => {
    const app = appOf(
      (request) =>
        new Promise((reply) => {
          void spawn(request, 'sh', ['-c', 'echo $$; exec sleep 999']).pipe(({ data }) => reply(`${data}`));
        }),
    );
    const { stdout, exitCode } = await app.invoke();
    expect([exitCode, isRunning(stdout)]).toEqual([0, false]);
  });
});

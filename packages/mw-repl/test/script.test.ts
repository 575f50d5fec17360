import { stream } from '@conrack/core';
import { describe, expect, test } from 'vitest';
import { appOf, run } from './sample-app.js';

describe('a script', () => {
  test('runs each line afresh, with no prompt or banner', async () => {
    const result = await run('#!/bin/tool repl\ngreet "Ada L" --loud\n\n  hi Bob # a comment');
    expect(result).toMatchObject({ stdout: 'Hello Ada L!\nHello Bob\n', stderr: '', exitCode: 0 });
  });

  test("goes on after an error, and ends with the first one's code", async () => {
    const { stdout, stderr, exitCode } = await run('fail\ngreet "Ada\nnope\ngreet Bob\n');
    expect([stdout, exitCode]).toEqual(['Hello Bob\n', 7]);
    expect(stderr).toMatch(
      /^tool: line 1: broken\ntool: line 2: unclosed " quote.*\ntool: line 3: unknown command 'nope'/,
    );
  });

  test.each([
    ['exit', 0],
    ['quit', 0],
    ['exit 3', 3],
    ['fail\nexit 0', 7],
  ])('%j ends it with %i', async (lines, exitCode) => {
    expect(await run(`${lines}\ngreet Ada\n`)).toMatchObject({ stdout: '', exitCode });
  });

  test.each(['exit now', 'exit 256', 'exit 1 2', 'repl'])('%j is refused', async (line) => {
    expect(await run(`${line}\ngreet Ada\n`)).toMatchObject({ stdout: 'Hello Ada\n', exitCode: 2 });
  });

  test('cannot be eaten by a command that reads stdin', async () => {
    const app = appOf({ cat: async ({ stdin }) => `[${await stdin.text()}]` });
    expect((await run('cat\ngreet Ada\n', app)).stdout).toBe('[]\nHello Ada\n');
  });

  test('closes each line before it reads the next', async () => {
    const events = [];
    async function* stdin() {
      yield 'open\n';
      events.push('read');
    }
    await run(stdin(), appOf({ open: ({ onClose }) => onClose(() => events.push('closed')) }));
    expect(events).toEqual(['closed', 'read']);
  });

  test('reports a command that cannot be loaded, and goes on', async () => {
    const app = appOf({ lazy: { load: () => Promise.reject(new Error('gone')) } });
    const result = await run('lazy\ngreet Ada', app);
    expect(result).toMatchObject({ stdout: 'Hello Ada\n', stderr: expect.stringContaining('gone'), exitCode: 1 });
  });

  test('stops when its output cannot be written', async () => {
    let count = 0;
    const app = appOf({ count: () => `${++count}` });
    const response = await app.handle({ args: ['repl'], stdin: 'count\ncount\n', host: { notify() {} } });
    const { exitCode } = await response.pipe(() => Promise.reject(new Error('full')));
    expect([count, exitCode]).toEqual([1, 1]);
  });

  test('passes bytes through', async () => {
    const app = appOf({ bytes: () => stream(({ out }) => out.write(Uint8Array.of(0, 255))) });
    const response = await app.handle({ args: ['repl'], stdin: 'bytes', host: { notify() {} } });
    const bytes = [];
    await response.pipe(({ data }) => void bytes.push(...data));
    expect(bytes).toEqual([0, 255]);
  });

  const text = 'greet Zoë\r\n\r\ngreet "€\r\n';
  test.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16 with no mark', Buffer.from(text, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(text.replace('€', '\x80'), 'latin1')],
    ['CR endings', Buffer.from(text.replaceAll('\n', ''))],
  ])('may be %s, in pieces of any size', async (_, bytes) => {
    for (const stdin of [bytes, Array.from(bytes, (byte) => Uint8Array.of(byte))]) {
      expect(await run(stdin)).toMatchObject({ stdout: 'Hello Zoë\n', stderr: expect.stringContaining('line 3:') });
    }
  });

  test('in another code page is read with one warning, which gives the line', async () => {
    const greeting = Buffer.from('greet \xcf\xf0\xe8\xe2\xe5\xf2\n', 'latin1');
    const { stderr } = await run([Buffer.from('greet Zo\xeb\n', 'latin1'), greeting, greeting]);
    expect(stderr).toMatch(/^tool: line 2: warning: .*save the script as UTF-8\n$/);
  });

  test('in UTF-16 that is cut short does not run its last line', async () => {
    const bytes = Buffer.from('\ufeffgreet Ada\ngreet Bob', 'utf16le').subarray(0, -1);
    expect(await run(bytes)).toMatchObject({ stdout: 'Hello Ada\n', stderr: 'tool: line 2: the input is not text\n' });
  });

  test('gives the line of a failure that has no message', async () => {
    const { stderr } = await run('\nquiet', appOf({ quiet: () => ({ exitCode: 3 }) }));
    expect(stderr).toBe('tool: line 2: failed with exit code 3\n');
  });

  test.each(['login --key "hush-one\nhush-two\nhush-three"', 'login --key\nhush-one'])(
    'shows no part of the secret in %j',
    async (lines) => {
      const { stderr, exitCode } = await run(lines, appOf({ login: { options: { key: { secret: true } }, run() {} } }));
      expect(stderr).not.toContain('hush');
      expect([stderr, exitCode]).toEqual([expect.stringContaining('line 1: the rest of the script was not run'), 2]);
    },
  );

  test.each([
    [0, 'tool: line 1: the input is not text\n'],
    [97, 'tool: line 1: the line is longer than 128 MB\n'],
  ])('of endless bytes %i is refused', async (byte, stderr) => {
    function* endless() {
      const piece = new Uint8Array(1 << 20).fill(byte);
      for (;;) yield piece;
    }
    expect(await run(endless())).toMatchObject({ stderr, exitCode: 2 });
  });
});

const show = {
  options: { words: { positional: true, multiple: true } },
  run: ({ options }) => options.words.join('|'),
};
const runIn = (cwd, stdin) => appOf({ show }).invoke(['repl'], { stdin, cwd });

describe('a backslash at the end of a line', () => {
  test.each([
    ['/', 'show a \\\n  b \\\r\nc\nshow d', 'a|b|c\nd\n'],
    ['/', 'show a \\ \t\n  b', 'a|b\n'],
    ['/', 'sh\\\now a\\\nb', 'ab\n'],
    ['/', 'show "a \\\n# \\\nb"', 'a # b\n'],
    ['/', 'show a\\ \n  b', 'a|b\n'],
    ['/', 'show a\\\\\nshow b', 'a\\\nb\n'],
    ['/', 'show a # no \\\nshow b', 'a\nb\n'],
    ['/', 'show C:\\temp\\\n\nshow b', 'C:\\temp\\\nb\n'],
    ['/', "say it's \\\n  late", `${JSON.stringify([["it's", 'late'], "say it's   late"])}\n`],
    ['C:\\', 'show a \\\n  b', 'a|b\n'],
    ['C:\\', 'show C:\\temp\\\nshow \\', 'C:\\temp\\\n\\\n'],
  ])('in %s, %j prints %j', async (cwd, script, stdout) => {
    expect(await runIn(cwd, script)).toMatchObject({ stdout, stderr: '', exitCode: 0 });
  });

  test.each([
    ['/', 'show a \\', /line 1: .*no words follow/],
    ['/', 'show a \\\n b \\\n\nshow c', /line 2: .*no words follow/],
    ['/', 'show a \\\n # b \\\n c', /line 1: .*no words follow/],
    ['/', 'show a \\ # why\nshow b', /line 1: a comment cannot follow/],
    ['/', 'show a\\ \nshow b', /line 1: .*indent the next line/],
    ['/', 'show C:\\temp\\\nshow b', /line 1: .*indent the next line/],
    ['C:\\', 'show \\\nshow b', /line 1: .*indent the next line/],
  ])('in %s, %j runs nothing', async (cwd, script, message) => {
    expect(await runIn(cwd, script)).toMatchObject({ stdout: '', stderr: expect.stringMatching(message), exitCode: 2 });
  });

  test('leaves the numbers of later lines right', async () => {
    const { stderr } = await run('greet \\\n a \\\n b\nfail');
    expect(stderr).toMatch(/^tool: line 1: .*\n(.*\n)?tool: line 4: broken\n$/);
  });

  test('may continue a command over very many lines', async () => {
    expect((await runIn('/', `show ${'a \\\n'.repeat(20_000)}b`)).stdout).toBe(`${'a|'.repeat(20_000)}b\n`);
  });
});

describe('curly quotes', () => {
  test.each(['show “a b”', 'show ‘a’', 'show --words=„a b“', 'show key=“a”'])('are refused in %s', async (line) => {
    const stderr = expect.stringContaining('line 1: a curly quote');
    expect(await runIn('/', line)).toMatchObject({ stdout: '', stderr, exitCode: 2 });
  });

  test('are text inside a word, inside straight quotes and in free text', async () => {
    const { stdout } = await runIn('/', 'show it’s "“a b”" \\“c”\nsay “d”');
    expect(stdout).toBe('it’s|“a b”|“c”\n[["“d”"],"say “d”"]\n');
  });
});

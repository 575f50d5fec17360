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
    expect(stderr).toMatch(/^tool: broken\ntool: line 2: unclosed " quote.*\ntool: unknown command 'nope'/);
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

import { createApp } from '@conrack/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { seeded } from '../../../test/support/fuzz.js';

const le = (text) => Buffer.from(text, 'utf16le');
const be = (text) => le(text).swap16();
const latin1 = (text) => Buffer.from(text, 'latin1');

async function read(stdin, run = async (request) => ({ value: await request.stdin.text() })) {
  const { value, stderr, exitCode } = await createApp({ name: 'tool', run }).invoke([], { stdin });
  return { value, stderr, exitCode };
}

async function linesOf({ stdin }) {
  const value = [];
  for await (const line of stdin.lines()) value.push(line);
  return { value };
}

/** The bytes in pieces of these sizes, through one buffer that is filled again for each. */
function* inPieces(bytes, sizes) {
  const buffer = Buffer.alloc(Math.max(...sizes));
  for (let at = 0, turn = 0; at < bytes.length; turn++) {
    const size = bytes.copy(buffer, 0, at, at + sizes[turn % sizes.length]);
    at += size;
    yield buffer.subarray(0, size);
  }
}

const quietly = (value) => ({ value, stderr: '', exitCode: 0 });

const ENCODINGS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-8 with two marks': (text) => Buffer.from(`\ufeff\ufeff${text}`),
  'UTF-16LE with a mark': (text) => le(`\ufeff${text}`),
  'UTF-16BE with a mark': (text) => be(`\ufeff${text}`),
  'UTF-16LE with none': le,
  'UTF-16BE with none': be,
  'Windows-1252': (text) => latin1(text.replaceAll('€', '\x80')),
};

describe.each(Object.entries(ENCODINGS))('%s', (_, encode) => {
  test.each(['café', 'a\nZoë €5\r\n\nb\n', '\n\ncafé\n', '\r\nx', 'one line with no ending', `${'x'.repeat(300)} é\n`])(
    '%j is read in pieces of any size',
    async (text) => {
      for (const size of [1, 2, 3, 7, 1000]) expect(await read(inPieces(encode(text), [size]))).toEqual(quietly(text));
    },
  );

  test('a line arrives before the next is sent', async () => {
    const events = [];
    const lines = ['', 'a', 'café', ''];
    async function* typed() {
      let text = '';
      let sent = 0;
      for (const line of lines) {
        text += `${line}\n`;
        const bytes = encode(text);
        events.push(`sent ${line}`);
        yield bytes.subarray(sent);
        sent = bytes.length;
      }
    }
    await read(typed(), async ({ stdin }) => {
      for await (const line of stdin.lines()) events.push(`got ${line}`);
    });
    expect(events).toEqual(lines.flatMap((line) => [`sent ${line}`, `got ${line}`]));
  });

  test('a very long line comes whole', async () => {
    const line = 'café € '.repeat(50_000);
    expect(await read(inPieces(encode(`${line}\r\nend`), [9973]), linesOf)).toEqual(quietly([line, 'end']));
  });
});

test.each(['.\0./a\0./b\0', 'a\0b\0c\0', 'één\0twee\0', 'x\n\0y\n\0', 'a \ufffd b', '\n', '\x1b[1mbold'])(
  'the UTF-8 of %j stays as it is',
  async (text) => expect(await read(Buffer.from(text))).toEqual(quietly(text)),
);

test.each([
  ['a stray byte after sound letters', latin1('Zo\xc3\xab\ncaf\xe9\n'), 'Zoë\ncaf\ufffd\n', 'damaged'],
  ['a stray byte beside a sound letter', latin1('w\xc3\xb6rld \xff'), 'wörld \ufffd', 'damaged'],
  ['a stray byte after a mark', latin1('\xef\xbb\xbfcaf\xe9'), 'caf\ufffd', 'damaged'],
  ['binary data', Buffer.of(0x1f, 0x8b, 8, 0, 0xe9), '\x1f\ufffd\b\0\ufffd', 'binary'],
  ['UTF-16 that is cut short', le('\ufeffab').subarray(0, 5), 'a\ufffd', 'damaged'],
  ['UTF-32', Buffer.of(0xff, 0xfe, 0, 0, 0x61, 0, 0, 0), '\0a\0', 'unknown encoding'],
  ['Windows-1251', latin1('\xc8\xe2\xe0\xed\n\xc8\xe2\xe0\xed'), 'Èâàí\nÈâàí', 'read as Windows-1252'],
  ['Windows-1252 and then UTF-8', latin1('caf\xe9\nZo\xc3\xab'), 'café\nZoë', 'not all UTF-8'],
  ['what may be a list or UTF-16', le('hello'), 'h\0e\0l\0l\0o\0', 'byte-order mark'],
])('%s gets one warning, and the run goes on', async (_, bytes, value, cause) => {
  const stderr = expect.stringMatching(new RegExp(`^tool: warning: stdin .*${cause}.*\n$`));
  expect(await read(bytes)).toEqual({ value, stderr, exitCode: 0 });
});

test('the bytes themselves are exact, with no warning', async () => {
  const bytes = Buffer.of(0xff, 0xfe, 0, 0x80);
  const result = await read(bytes, async ({ stdin }) => {
    for await (const piece of stdin) return { value: [...piece] };
  });
  expect(result).toEqual(quietly([...bytes]));
});

test('a dispatched request decodes the stdin that it inherits', async () => {
  const run = async ({ parent, dispatch, stdin }) => (parent ? { value: await stdin.text() } : dispatch({}));
  expect(await read(le('\ufeffcafé'), run)).toEqual(quietly('café'));
});

test('no text depends on where its bytes are cut', { timeout: 0 }, async () => {
  const byte = fc.constantFrom(0, 10, 13, 0x61, 0x20, 0xe9, 0xc3, 0xa9, 0xef, 0xbb, 0xbf, 0xff, 0xfe, 0x80);
  const sizes = fc.array(fc.integer({ min: 1, max: 5 }), { minLength: 1 });
  const property = fc.asyncProperty(fc.array(byte, { size: 'medium' }), sizes, async (bytes, sizes) => {
    const whole = await read(Buffer.from(bytes));
    const cut = await read(inPieces(Buffer.from(bytes), sizes));
    expect([cut.value, !cut.stderr]).toEqual([whole.value, !whole.stderr]);
  });
  await fc.assert(property, seeded(300, 1));
});

import { type Doubt, decodeStream } from '../../files/decode-stream.js';
import type { Stdin, StdinSource } from '../contract/request.js';

const WARNINGS: Readonly<Record<Doubt, string>> = {
  damaged: 'stdin is binary, damaged or in an unknown encoding, so some of it was not read as text; send it as UTF-8',
  'code-page': 'stdin is not all UTF-8 and was read as Windows-1252, so some letters may be wrong; send it as UTF-8',
  'maybe-utf-16': 'stdin was read as UTF-8 with NUL characters; if it is UTF-16, start it with a byte-order mark',
};

async function* bytesOf(source: StdinSource): AsyncGenerator<Uint8Array> {
  const encoder = new TextEncoder();
  for await (const piece of typeof source === 'string' || ArrayBuffer.isView(source) ? [source] : source) {
    if (piece.length) yield typeof piece === 'string' ? encoder.encode(piece) : piece;
  }
}

/** Reads a source once, and only when input is asked for. As with any stream, leaving a loop early closes it. */
export function createStdin(source: StdinSource, warn?: (message: string) => void): Stdin {
  const bytes = bytesOf(source);
  let decoded: AsyncIterable<string> | undefined;
  let hasWarned = false;

  function warnOnce(doubt: Doubt): void {
    if (!hasWarned) warn?.(WARNINGS[doubt]);
    hasWarned = true;
  }

  /** Every reader shares one decoder, since only the start of the input tells its encoding. */
  function pieces(): AsyncIterable<string> {
    decoded ??= decodeStream(bytes, warnOnce);
    return decoded;
  }

  return {
    [Symbol.asyncIterator]: () => bytes,
    async text() {
      let text = '';
      for await (const piece of pieces()) text += piece;
      return text;
    },
    async *lines() {
      let held = '';
      for await (const piece of pieces()) {
        const lines = piece.split('\n');
        lines[0] = held + lines[0];
        held = lines.pop() as string;
        for (const line of lines) yield line.endsWith('\r') ? line.slice(0, -1) : line;
      }
      if (held) yield held;
    },
  };
}

import type { Stdin, StdinSource } from '../contract/request.js';

async function* bytesOf(source: StdinSource): AsyncGenerator<Uint8Array> {
  const encoder = new TextEncoder();
  for await (const piece of typeof source === 'string' || ArrayBuffer.isView(source) ? [source] : source) {
    if (piece.length) yield typeof piece === 'string' ? encoder.encode(piece) : piece;
  }
}

async function* textOf(bytes: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  for await (const piece of bytes) yield decoder.decode(piece, { stream: true });
  yield decoder.decode();
}

/** Reads a source once, and only when input is asked for. As with any stream, leaving a loop early closes it. */
export function createStdin(source: StdinSource): Stdin {
  const bytes = bytesOf(source);
  return {
    [Symbol.asyncIterator]: () => bytes,
    async text() {
      let text = '';
      for await (const piece of textOf(bytes)) text += piece;
      return text;
    },
    async *lines() {
      let held = '';
      for await (const piece of textOf(bytes)) {
        const lines = piece.split('\n');
        lines[0] = held + lines[0];
        held = lines.pop() as string;
        for (const line of lines) yield line.endsWith('\r') ? line.slice(0, -1) : line;
      }
      if (held) yield held;
    },
  };
}

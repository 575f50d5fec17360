import { toBytes } from '../../text/bytes.js';
import type { Stdin, StdinSource } from '../contract/request.js';

async function* bytesOf(source: StdinSource): AsyncGenerator<Uint8Array> {
  for await (const piece of typeof source === 'string' || ArrayBuffer.isView(source) ? [source] : source) {
    if (piece.length) yield toBytes(piece);
  }
}

/** Reads a source once, and only when input is asked for. As with any stream, leaving a loop early closes it. */
export function createStdin(
  source: StdinSource,
  decode: (bytes: AsyncIterable<Uint8Array>) => AsyncIterable<string>,
): Stdin {
  const bytes = bytesOf(source);
  let decoded: AsyncIterable<string> | undefined;

  /** Every reader shares one decoder, since only the start of the input tells its encoding. */
  function pieces(): AsyncIterable<string> {
    decoded ??= decode(bytes);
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

/** No input. Requests share it, since it has no state and a reader is costly to make. */
export const NO_STDIN: Stdin = Object.freeze(createStdin('', async function* () {}));

import { Readable, type Writable } from 'node:stream';
import type { CliRequest, DispatchInit } from '@conrack/core';

export type Input = NonNullable<DispatchInit['stdin']>;

/** Bytes are copied, since their producer may fill the same buffer again. */
async function* piecesOf(input: Input): AsyncGenerator<Buffer> {
  for await (const piece of typeof input === 'string' || ArrayBuffer.isView(input) ? [input] : input) {
    yield Buffer.from(piece);
  }
}

/** Sends input to a child at its pace, until the returned function is called. */
export function forwardInput(
  request: CliRequest,
  input: Input,
  pipe: Writable,
  onFailure: (error: unknown) => void,
): () => void {
  const source = input instanceof Readable ? input : Readable.from(piecesOf(input), { objectMode: false });
  // A program need not read all of its input.
  pipe.on('error', () => {});
  source.on('error', onFailure).pipe(pipe);
  if (source.errored) onFailure(source.errored);

  return () => {
    source.unpipe(pipe);
    pipe.destroy();
    // A read of stdin cannot be taken back, and would keep the process alive until more comes.
    if (input === request.stdin && !source.readableEnded) request.host.exitWhenDone?.();
    // The keyboard is needed again, by a REPL for one.
    if (!('isTTY' in source && source.isTTY)) source.destroy();
  };
}

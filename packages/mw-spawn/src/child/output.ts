import type { Readable } from 'node:stream';
import type { Chunk, Write } from '@conrack/core';
import type { Child } from './child.js';

/** How long the pipes may stay open after the child has ended. What it left running may hold them for ever. */
const LINGER_MS = 250;
/** How much they may still give. All that the child itself wrote is in them by then, and they hold far less. */
const LINGER_BYTES = 8 * 2 ** 20;

/**
 * Sends a child's stdout and stderr to `write` at its pace, until the child has ended. `write` must be that of a `stream`
 * reply, which queues what its reader cannot take yet. After `onFailure` the output is dropped, not refused, so that a
 * child which prints while it cleans up can finish.
 */
export async function forwardOutput(child: Child, write: Write, onFailure: (error: unknown) => void): Promise<void> {
  let bytesLeft: number | undefined;
  let lastWait: ReturnType<Write> | undefined;
  let giveUp = (): void => {};
  const givenUp = new Promise<void>((done) => {
    giveUp = done;
  });

  function forward(stream: Chunk['stream'], pipe: Readable): Promise<unknown> {
    pipe.on('error', onFailure).on('data', (data: Buffer) => {
      if (bytesLeft !== undefined) bytesLeft -= data.length;
      if (bytesLeft !== undefined && bytesLeft < 0) {
        pipe.pause();
        giveUp();
      }
      lastWait = write({ stream, data });
      if (!lastWait) return;
      const wait = Promise.resolve(lastWait).catch(onFailure);
      if (bytesLeft !== undefined) return;
      pipe.pause();
      void wait.then(() => pipe.resume());
    });
    return new Promise((done) => pipe.on('end', done).on('close', done));
  }

  const { stdout, stderr } = child.process ?? {};
  const closed = Promise.all([stdout && forward('stdout', stdout), stderr && forward('stderr', stderr)]);
  await child.ended;

  // The rest is taken without waiting for the reader, so that a slow one loses nothing to the time limit.
  bytesLeft = LINGER_BYTES;
  for (const pipe of [stdout, stderr]) pipe?.resume();
  // Had the event loop been blocked all this time, the pipes are read between a timer and an immediate.
  const timer = setTimeout(() => setImmediate(giveUp), LINGER_MS);
  await Promise.race([closed, givenUp]);
  clearTimeout(timer);
  for (const pipe of [stdout, stderr]) pipe?.removeAllListeners('data').destroy();
  await Promise.resolve(lastWait).catch(onFailure);
}

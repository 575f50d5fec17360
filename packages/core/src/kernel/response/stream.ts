import { ContractError } from '../contract/errors.js';
import type { Awaitable, Chunk, CliResponse, Ending, Outcome, Write, Writer, Writers } from '../contract/response.js';
import { createPace } from './pull.js';
import { endWith, Response } from './response.js';
import { WriteQueue } from './write-queue.js';

/** Runs a `stream` function. Writes keep their order, and none is lost, even if the function does not await them. */
async function pipeWriters(produce: (writers: Writers) => Awaitable<Ending>, write: Write): Promise<Outcome> {
  const queue = new WriteQueue(write);
  const pace = createPace();
  const ready = Promise.resolve();
  let isOver = false;

  const send = (chunk: Chunk): Promise<void> | undefined => {
    if (isOver) throw new ContractError('a writer was used after its stream() function ended; await that work');
    return queue.push(chunk) ?? pace();
  };

  const writer = (stream: Chunk['stream']): Writer => ({
    write(data) {
      if (typeof data !== 'string' && !ArrayBuffer.isView(data)) {
        throw new ContractError(`write() got ${typeof data}; give it text or bytes`);
      }
      return send({ stream, data }) ?? ready;
    },
    writeLine: (line = '') => send({ stream, data: `${line}\n` }) ?? ready,
  });

  let ending: Ending;
  try {
    ending = await produce({ out: writer('stdout'), err: writer('stderr'), write: send });
  } finally {
    isOver = true;
    await queue.drain();
  }
  return endWith(ending, { exitCode: 0 }, write);
}

/**
 * Makes a response from a function that writes to `out` and `err`. The function runs when the response is read, and may
 * return the exit code.
 */
export function stream(produce: (writers: Writers) => Awaitable<Ending>): CliResponse {
  return new Response((write) => pipeWriters(produce, write));
}

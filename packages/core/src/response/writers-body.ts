import { ContractError } from '../contract/errors.js';
import type { Awaitable, Chunk, Ending, Outcome, Write, Writer, Writers } from '../contract/response.js';
import { endWith, type Respond } from './ending.js';
import { createPace } from './pace.js';

/** Runs a `stream` function. Writes keep their order, and none is lost, even if the function does not await them. */
export async function pipeWriters(
  produce: (writers: Writers) => Awaitable<Ending>,
  write: Write,
  respond: Respond,
): Promise<Outcome> {
  const pace = createPace();
  const ready = Promise.resolve();
  let backlog: Promise<void> | undefined;
  let isOver = false;

  const deliver = (chunk: Chunk): ReturnType<Write> => {
    const room = write(chunk);
    return room ? room.then(pace) : pace();
  };

  const send = (chunk: Chunk): Promise<void> | undefined => {
    let waiting: ReturnType<Write>;
    try {
      if (isOver) throw new ContractError('a writer was used after its stream() function ended; await that work');
      waiting = backlog ? backlog.then(() => deliver(chunk)) : deliver(chunk);
    } catch (error) {
      if (isOver) throw error;
      waiting = Promise.reject(error);
    }
    if (!waiting) return undefined;
    const current = Promise.resolve(waiting);
    backlog = current;
    // A failed write stays as the backlog, so that every later one fails too, and the body with them.
    current.then(
      () => {
        if (backlog === current) backlog = undefined;
      },
      () => {},
    );
    return current;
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
    await backlog;
  }
  return endWith(ending, { exitCode: 0 }, write, respond);
}

import type { Outcome, ReplyItem, Write } from '../contract/response.js';
import { keepExitCode } from './closed-pipe.js';
import { endWith, mergeOutcomes, type Respond } from './ending.js';
import { createPace } from './pace.js';

/** Sends each item of an iterable. If that fails, the iterator is closed, so a generator's `finally` runs. */
export async function pipeIterable(
  source: Iterable<ReplyItem> | AsyncIterable<ReplyItem>,
  write: Write,
  respond: Respond,
): Promise<Outcome> {
  const isAsync = Symbol.asyncIterator in source;
  const iterator = isAsync ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
  const pace = createPace();
  let outcome: Outcome = { exitCode: 0 };
  for (;;) {
    const step = (isAsync ? await iterator.next() : iterator.next()) as IteratorResult<ReplyItem>;
    if (step.done) return endWith(step.value, outcome, write, respond);
    try {
      const item = step.value;
      let room: ReturnType<Write> | undefined;
      if (typeof item === 'string') room = write({ stream: 'stdout', data: item.endsWith('\n') ? item : `${item}\n` });
      else if (ArrayBuffer.isView(item)) room = write({ stream: 'stdout', data: item });
      else outcome = mergeOutcomes(outcome, await respond(item).pipe(write));
      if (room) await room;
      const turn = pace();
      if (turn) await turn;
    } catch (error) {
      // As in a `for` loop, the first error is the one that counts.
      await (async () => iterator.return?.())().catch(() => {});
      throw keepExitCode(error, outcome.exitCode);
    }
  }
}

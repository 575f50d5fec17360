import type { Records } from '../contract/data.js';
import { ContractError } from '../contract/errors.js';
import type { CliResponse, Outcome, ReplyItem, Write } from '../contract/response.js';
import { keepExitCode } from './closed-pipe.js';
import { endWith, mergeOutcomes, type Respond } from './ending.js';
import { createPace } from './pace.js';
import { readerOf } from './records-reader.js';

const USE_RECORDS = 'To return rows of data, wrap them in records(), from @conrack/mw-output';

/** A row with only these fields is also a reply. As an array of replies, all but the last would be lost. */
const isSilentReply = (item: unknown): boolean =>
  /^(value|error|value,error|error,value)$/.test(typeof item === 'object' ? Object.keys(item ?? {}).join() : '');

function respondToItem(item: ReplyItem, respond: Respond): CliResponse {
  try {
    return respond(item);
  } catch (error) {
    throw error instanceof ContractError ? new ContractError(`${error.message}\n${USE_RECORDS}`) : error;
  }
}

/** Sends each item of an iterable. If that fails, the iterator is closed, so a generator's `finally` runs. */
export async function pipeIterable(
  source: Iterable<ReplyItem> | AsyncIterable<ReplyItem>,
  write: Write,
  respond: Respond,
): Promise<Outcome> {
  const readRecords = '~records' in source && readerOf(write);
  if (readRecords) return readRecords(source as Records, write);
  if (Array.isArray(source) && source.length > 1 && source.every(isSilentReply)) {
    throw new ContractError(`a reply: an array of objects prints nothing\n${USE_RECORDS}`);
  }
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
      else outcome = mergeOutcomes(outcome, await respondToItem(item, respond).pipe(write));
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

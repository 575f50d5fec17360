import { checkFields, kindOf, REPLY_FIELDS } from '../contract/check-fields.js';
import { type Records, readerOf } from '../contract/data.js';
import { ContractError } from '../contract/errors.js';
import {
  type Awaitable,
  BRAND,
  type Chunk,
  type CliResponse,
  checkExitCode,
  type ExactReply,
  isResponse,
  type Outcome,
  type Reply,
  type ReplyItem,
  type Result,
  type Write,
} from '../contract/response.js';
import { isClosedPipe, keepExitCode } from './closed-pipe.js';
import { Collector } from './collector.js';
import { pullEach } from './pull.js';
import { catchErrors, mapChunks, mapLines } from './wrappers.js';

/** Pushes chunks to `write` and tells how it ended. Pushing lets a wrapper cost one call per chunk, and no promise. */
type Body = (write: Write) => Promise<Outcome>;

export class Response implements CliResponse {
  /** It is known to have a value and no stdout. */
  readonly isOnlyValue: boolean;
  #body: Body | undefined;

  constructor(body: Body, isOnlyValue = false) {
    this.#body = body;
    this.isOnlyValue = isOnlyValue;
  }

  get [BRAND](): boolean {
    return true;
  }

  async pipe(write: Write): Promise<Outcome> {
    const body = this.#body;
    this.#body = undefined;
    if (!body) throw new ContractError('a response was read twice; return what read() gave, or call next() again');
    return await body(write);
  }

  async read(): Promise<Result> {
    const collector = new Collector();
    return collector.result(await this.pipe(collector.write));
  }

  prepend(reply: Reply): CliResponse {
    return new Response(async (write) => {
      await respond(reply).pipe(write);
      return this.pipe(write);
    });
  }

  append(reply: Reply | ((outcome: Outcome) => Awaitable<Reply>)): CliResponse {
    return new Response(async (write) => {
      const outcome = await this.pipe(write);
      try {
        await respond(typeof reply === 'function' ? await reply(outcome) : reply).pipe(write);
        return outcome;
      } catch (error) {
        throw keepExitCode(error, outcome.exitCode);
      }
    });
  }

  withExitCode(change: number | ((exitCode: number) => number)): CliResponse {
    const changed = (exitCode: number): number =>
      checkExitCode(typeof change === 'function' ? change(exitCode) : change);
    return new Response(async (write) => {
      let outcome: Outcome;
      try {
        outcome = await this.pipe(write);
      } catch (error) {
        if (isClosedPipe(error)) error.exitCode = changed(error.exitCode ?? 0);
        throw error;
      }
      return { ...outcome, exitCode: changed(outcome.exitCode) };
    });
  }

  mapLines(change: (line: string) => string | undefined): CliResponse {
    return new Response((write) => mapLines(this, change, write));
  }

  map(change: (chunk: Chunk) => Chunk | undefined): CliResponse {
    return new Response((write) => mapChunks(this, change, write));
  }

  catch(handler: (error: unknown) => Awaitable<Reply>): CliResponse {
    return new Response((write) => catchErrors(this, async (error) => respond(await handler(error)), write));
  }
}

const isData = (data: unknown): data is string | Uint8Array => typeof data === 'string' || ArrayBuffer.isView(data);

function exact({ stdout = '', stderr = '', exitCode = 0, value, columns, error }: ExactReply): CliResponse {
  const outcome = { exitCode: checkExitCode(exitCode), value, error, ...(columns && { columns }) };
  const body: Body = async (write) => {
    try {
      if (stdout.length) await write({ stream: 'stdout', data: stdout });
      if (stderr.length) await write({ stream: 'stderr', data: stderr });
      return outcome;
    } catch (failure) {
      throw keepExitCode(failure, exitCode);
    }
  };
  return new Response(body, value !== undefined && !stdout.length);
}

/** As `respond`. `whose` says whose reply it is, should it be a bad one. */
export function toResponse(reply: Reply, whose: () => string): CliResponse {
  if (reply === undefined) return exact({});
  if (typeof reply === 'string') return exact({ stdout: !reply || reply.endsWith('\n') ? reply : `${reply}\n` });
  if (isData(reply)) return exact({ stdout: reply });
  if (typeof reply === 'object' && reply) {
    if (isResponse(reply)) return reply;
    if (Symbol.iterator in reply || Symbol.asyncIterator in reply) {
      // A Node stream that fails before it is read would crash the process. Reading it throws the error all the same.
      (reply as { on?: (event: string, listener: () => void) => unknown }).on?.('error', () => {});
      return new Response((write) => pipeIterable(reply as Iterable<ReplyItem>, write));
    }
    // `use: [options]` makes the factory a middleware, which then answers with what it makes.
    if ('run' in reply) throw new ContractError(`${whose()}: this is a middleware; call its factory in 'use'`);
    const { stdout = '', stderr = '' } = reply as ExactReply;
    if (Object.prototype.toString.call(reply) === '[object Object]' && isData(stdout) && isData(stderr)) {
      checkFields(reply, REPLY_FIELDS, whose());
      return exact(reply as ExactReply);
    }
  }
  throw new ContractError(
    `${whose()}: cannot send this ${kindOf(reply)}; use text, an iterable or { stdout, stderr, exitCode, value }`,
  );
}

/** Turns any reply, such as a string, into a response, which has methods such as `append` and `mapLines`. */
export function respond(reply?: Reply): CliResponse {
  return toResponse(reply, () => 'a reply');
}

const USE_RECORDS = 'To return rows of data, wrap them in records(), from @conrack/mw-output';

/** A row with only these fields is also a reply. As an array of replies, all but the last would be lost. */
const isSilentReply = (item: unknown): boolean =>
  /^(value|error|value,error|error,value)$/.test(typeof item === 'object' ? Object.keys(item ?? {}).join() : '');

function respondToItem(item: ReplyItem): CliResponse {
  try {
    return respond(item);
  } catch (error) {
    throw error instanceof ContractError ? new ContractError(`${error.message}\n${USE_RECORDS}`) : error;
  }
}

/** Sends each item of an iterable. */
async function pipeIterable(source: Iterable<ReplyItem> | AsyncIterable<ReplyItem>, write: Write): Promise<Outcome> {
  const readRecords = '~records' in source && readerOf(write);
  if (readRecords) return readRecords(source as Records, write);
  if (Array.isArray(source) && source.length > 1 && source.every(isSilentReply)) {
    throw new ContractError(`a reply: an array of objects prints nothing\n${USE_RECORDS}`);
  }
  let outcome: Outcome = { exitCode: 0 };

  async function sendReply(item: ReplyItem): Promise<void> {
    outcome = mergeOutcomes(outcome, await respondToItem(item).pipe(write));
  }

  function send(item: ReplyItem): ReturnType<Write> {
    if (typeof item === 'string') return write({ stream: 'stdout', data: item.endsWith('\n') ? item : `${item}\n` });
    return ArrayBuffer.isView(item) ? write({ stream: 'stdout', data: item }) : sendReply(item);
  }

  const ending = await pullEach(source, send).catch((error) => Promise.reject(keepExitCode(error, outcome.exitCode)));
  return endWith(ending, outcome, write);
}

/** The outcome of two bodies, one after the other. */
function mergeOutcomes(first: Outcome, second: Outcome): Outcome {
  const { value, columns } = second.value === undefined ? first : second;
  return { exitCode: second.exitCode || first.exitCode, value, ...(columns && { columns }) };
}

/** The outcome of a generator or `stream` function that has come to `sofar`, and returns `ending`. */
export async function endWith(ending: unknown, sofar: Outcome, write: Write): Promise<Outcome> {
  if (ending === undefined) return sofar;
  const reply = typeof ending === 'number' ? { exitCode: ending } : ending;
  if (typeof reply !== 'object' || !reply || Symbol.iterator in reply) {
    throw new ContractError(`a streamed body returned ${typeof ending}; return an exit code or { exitCode, value }`);
  }
  const outcome = await respond(reply).pipe(write);
  const merged = mergeOutcomes(sofar, outcome);
  return 'exitCode' in reply ? { ...outcome, ...merged, exitCode: outcome.exitCode } : merged;
}

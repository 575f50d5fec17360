import { checkFields, kindOf, REPLY_FIELDS } from '../contract/check-fields.js';
import { BRAND, checkExitCode, isResponse } from '../contract/check-reply.js';
import { ContractError } from '../contract/errors.js';
import type {
  Awaitable,
  Chunk,
  CliResponse,
  Ending,
  ExactReply,
  Outcome,
  Reply,
  ReplyItem,
  Result,
  Write,
  Writers,
} from '../contract/response.js';
import { catchErrors } from './catch-errors.js';
import { isClosedPipe, keepExitCode } from './closed-pipe.js';
import { Collector } from './collector.js';
import { pipeIterable } from './iterable-body.js';
import { mapChunks } from './map-chunks.js';
import { mapLines } from './map-lines.js';
import { pipeWriters } from './writers-body.js';

/** Pushes chunks to `write` and tells how it ended. Pushing lets a wrapper cost one call per chunk, and no promise. */
type Body = (write: Write) => Promise<Outcome>;

export class Response implements CliResponse {
  #body: Body | undefined;

  constructor(body: Body) {
    this.#body = body;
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

function exact({ stdout = '', stderr = '', exitCode = 0, value, error }: ExactReply): CliResponse {
  const outcome = { exitCode: checkExitCode(exitCode), value, error };
  return new Response(async (write) => {
    try {
      if (stdout.length) await write({ stream: 'stdout', data: stdout });
      if (stderr.length) await write({ stream: 'stderr', data: stderr });
      return outcome;
    } catch (failure) {
      throw keepExitCode(failure, exitCode);
    }
  });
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
      return new Response((write) => pipeIterable(reply as Iterable<ReplyItem>, write, respond));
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

/**
 * Makes a response from a function that writes to `out` and `err`. The function runs when the response is read, and may
 * return the exit code.
 */
export function stream(produce: (writers: Writers) => Awaitable<Ending>): CliResponse {
  return new Response((write) => pipeWriters(produce, write, respond));
}

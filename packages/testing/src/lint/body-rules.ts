import { type Chunk, type CliResponse, type Outcome, respond, type Write } from '@conrack/core';
import { stemsFrom } from '../error-causes.js';
import type { Enforcer } from './enforcer.js';
import { checkMembers } from './shapes.js';

const CHUNK_SHAPES = { stream: "'stdout' or 'stderr'", data: 'a string or a Uint8Array' } as const;
const RESPONSE_METHODS = ['prepend', 'append', 'mapLines', 'map', 'withExitCode', 'catch', 'pipe', 'read'];

/** What the request's own rules want to know of its body. */
interface BodyEvents {
  readonly onChunk: () => void;
  readonly onEnd: () => void;
}

async function pipeChecked(
  response: CliResponse,
  write: Write,
  enforcer: Enforcer,
  events: BodyEvents,
): Promise<Outcome> {
  const { enforce, rethrow } = enforcer;
  let isOver = false;
  let pendingWrite: Promise<void> | undefined;
  let failure: { readonly error: unknown } | undefined;

  /** Whether a write has failed, and this error does not tell of it. */
  const losesFailure = (error: unknown): boolean => failure !== undefined && !stemsFrom(error, failure.error);

  async function deliver(chunk: Chunk): Promise<void> {
    try {
      await write(chunk);
    } catch (error) {
      rethrow(error, 'above');
    }
  }

  // Every write gets a promise, whatever the reader gives, so that a body which would not wait always shows it.
  const checkedWrite: Write = (chunk) => {
    try {
      enforce('B2', 'below', checkMembers('chunk', chunk, CHUNK_SHAPES));
      if (isOver) enforce('B4', 'below', 'the body wrote after it had ended');
      if (pendingWrite) enforce('B5', 'below', 'the body wrote again before its last write had settled');
      events.onChunk();
    } catch (error) {
      failure ??= { error };
      throw error;
    }
    pendingWrite = deliver(chunk).then(
      () => {
        pendingWrite = undefined;
      },
      (error: unknown) => {
        pendingWrite = undefined;
        failure ??= { error };
        throw error;
      },
    );
    return pendingWrite;
  };

  let outcome: Outcome;
  try {
    outcome = await response.pipe(checkedWrite);
  } catch (error) {
    if (losesFailure(error)) enforce('B6', 'below', 'a write failed, and the body ended with another error');
    return rethrow(error, 'below');
  } finally {
    isOver = true;
  }
  // A dispatched request's body gives its error in the outcome.
  if (losesFailure(outcome?.error)) enforce('B6', 'below', 'a write failed, and the body ended as if it had not');
  enforce('B7', 'below', checkMembers('outcome', outcome, { exitCode: 'a whole number from 0 to 255' }));
  events.onEnd();
  return outcome;
}

/** The same response, with its body and its reader held to the rules. */
export function watchBody(response: CliResponse, enforcer: Enforcer, events: BodyEvents): CliResponse {
  const methods = Object.fromEntries(RESPONSE_METHODS.map((name) => [name, 'a function' as const]));
  enforcer.enforce('B1', 'below', checkMembers('response', response, methods));
  let isRead = false;
  // Every method of a response reads through its `pipe`. `stream()` would queue writes, and so mend what it should find.
  return Object.assign(respond(), {
    async pipe(write: Write): Promise<Outcome> {
      if (isRead) enforcer.enforce('B3', 'above', 'a response was read twice; return what read() gave');
      isRead = true;
      return pipeChecked(response, write, enforcer, events);
    },
  });
}

import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Chunk, type CliRequest, type DispatchInit, type Outcome, scopeProcess } from '@conrack/core';

type Notify = (text: string) => void;

/** Words an error as the app does, by dispatching a request that fails with it at once. Gives its exit code. */
export async function reportError(server: CliRequest, error: unknown, notify: Notify): Promise<number> {
  const response = await server.dispatch({ onStart: (stop) => stop(error) });
  const { stderr, exitCode } = await response.read();
  notify(stderr);
  return exitCode;
}

/** The request of a call, and where its output goes. */
interface Call {
  readonly init: DispatchInit;
  readonly write: (chunk: Chunk) => void;
  /** Gets the report of an error that comes after the result. */
  readonly notifyLate: Notify;
}

/** Dispatches a call so that `process.exitCode`, an unhandled rejection or a throw in a timer fails it alone. */
export async function runContained(server: CliRequest, { init, write, notifyLate }: Call): Promise<Outcome> {
  let stop: ((error: unknown) => boolean) | undefined;
  let unreported: unknown[] | undefined = [];
  let emptyStdin: Readable | undefined;

  function onError(error: unknown): void {
    // A request reports only the first thing that stops it.
    const isReported = !init.signal?.aborted && stop?.(error);
    stop = undefined;
    if (isReported) return;
    if (unreported && !init.signal?.aborted) unreported.push(error);
    else void reportError(server, error, notifyLate);
  }

  function stdin(): Readable {
    emptyStdin ??= Readable.from([]);
    return emptyStdin;
  }

  const scope = scopeProcess({ onError, stdin });
  const onStart: DispatchInit['onStart'] = (given) => {
    stop = given;
  };
  const outcome = await scope.run(async () => (await server.dispatch({ ...init, onStart })).pipe(write));
  // Node tells of an unhandled rejection only when the event loop turns. A timer of no delay gets its turn too.
  await sleep(0);

  const errors = unreported;
  unreported = undefined;
  const askedFor = scope.close({ keepStreams: true });
  let { exitCode } = outcome;
  for (const error of errors) {
    const failedWith = await reportError(server, error, (data) => write({ stream: 'stderr', data }));
    exitCode ||= failedWith;
  }
  return { ...outcome, exitCode: exitCode || askedFor };
}

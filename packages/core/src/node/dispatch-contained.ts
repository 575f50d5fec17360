import type { ContainedInit } from '../kernel/contract/process.js';
import type { CliRequest, Stop } from '../kernel/contract/request.js';
import type { Outcome, Result } from '../kernel/contract/response.js';
import { patches } from './process-state.js';

/**
 * Node tells of an unhandled rejection only when the event loop turns. A timer of no delay gets its turn too, but that
 * takes a millisecond, which a long script should not spend on every line. Bun does not list its timers.
 */
function waitForStrayErrors(): Promise<void> {
  const mayHaveTimer = 'Bun' in globalThis || globalThis.process.getActiveResourcesInfo().includes('Timeout');
  return new Promise((done) => (mayHaveTimer ? setTimeout(done) : setImmediate(done)));
}

/**
 * Dispatches a request and reads its response, for a host that serves many. `process.exitCode`, an unhandled rejection or
 * a throw in a timer then fails that request alone.
 */
export async function dispatchContained(parent: CliRequest, settings: ContainedInit): Promise<Outcome> {
  const { write, processStdin, onLateError, ...init } = settings;
  const errorsAtEnd: unknown[] = [];
  let stop: Stop | undefined;
  let isOver = false;

  /** Words an error as the app does, by dispatching a request that fails with it at once. */
  const report = async (error: unknown, args?: readonly string[]): Promise<Result> =>
    (await parent.dispatch({ args, onStart: (fail) => fail(error) })).read();

  function onError(error: unknown): void {
    if (isOver || init.signal?.aborted) void report(error).then(({ stderr }) => onLateError(stderr));
    else if (!stop?.(error)) errorsAtEnd.push(error);
    // A request reports only the first thing that stops it.
    stop = undefined;
  }

  function onStart(given: Stop): void {
    stop = given;
  }

  const scope = patches.openScope({ onError, stdin: processStdin });
  let outcome = await scope.run(async () => (await parent.dispatch({ ...init, onStart })).pipe(write));
  await waitForStrayErrors();
  isOver = true;
  const askedFor = scope.close({ keepStreams: true });
  for (const error of errorsAtEnd) {
    const { stderr, exitCode } = await report(error, init.args);
    await write({ stream: 'stderr', data: stderr });
    if (!outcome.exitCode) outcome = { ...outcome, exitCode, error };
  }
  return { ...outcome, exitCode: outcome.exitCode || askedFor };
}

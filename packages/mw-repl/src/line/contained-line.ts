import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { type CliRequest, type DispatchInit, type Outcome, type Result, scopeProcess } from '@conrack/core';
import type { Session } from '../session.js';

/** What a line is dispatched with. */
export interface LineInit extends DispatchInit {
  /** Gives what stands in for `process.stdin`. Without it, that is the process's own. */
  readonly processStdin?: (() => unknown) | undefined;
  /** Its place in a script. */
  readonly lineNumber?: number | undefined;
}

/** Words an error as the app does on a line of these words, by dispatching a request that fails with it at once. */
export async function reportError(repl: CliRequest, error: unknown, args?: readonly string[]): Promise<Result> {
  const response = await repl.dispatch({ args, onStart: (stop) => stop(error) });
  return response.read();
}

/**
 * Node tells of an unhandled rejection only when the event loop turns. A timer of no delay gets its turn too, but that
 * takes a millisecond, which a long script should not spend on every line. Bun does not list its timers.
 */
function waitForStrayErrors(): Promise<void> {
  const mayHaveTimer = 'Bun' in globalThis || process.getActiveResourcesInfo().includes('Timeout');
  return mayHaveTimer ? sleep(0) : nextTurn();
}

/** Dispatches a line so that `process.exitCode`, an unhandled rejection or a throw in a timer fails it alone. */
export async function runContained(
  session: Session,
  { processStdin, lineNumber, ...init }: LineInit,
): Promise<Outcome> {
  const { request, write, messages, notifyLate } = session;
  const errorsAtEnd: unknown[] = [];
  let stopLine: ((error: unknown) => boolean) | undefined;
  let isOver = false;

  async function reportLate(error: unknown): Promise<void> {
    const { stderr } = await reportError(request, error);
    const heading = lineNumber ? messages.atLine(lineNumber, messages.lateError) : messages.lateError;
    notifyLate(`${request.app.name}: ${heading}\n${stderr}`);
  }

  function onError(error: unknown): void {
    if (isOver || init.signal?.aborted) void reportLate(error);
    else if (!stopLine?.(error)) errorsAtEnd.push(error);
    // A request reports only the first thing that stops it.
    stopLine = undefined;
  }

  function onStart(stop: (error: unknown) => boolean): void {
    stopLine = stop;
  }

  const scope = scopeProcess({ onError, stdin: processStdin });
  let outcome = await scope.run(async () => (await request.dispatch({ ...init, onStart })).pipe(write));
  await waitForStrayErrors();
  isOver = true;
  const askedFor = scope.close({ keepStreams: true });

  for (const error of errorsAtEnd) {
    const { stderr, exitCode } = await reportError(request, error, init.args);
    await write({ stream: 'stderr', data: stderr });
    if (!outcome.exitCode) outcome = { exitCode, error };
  }
  return { ...outcome, exitCode: outcome.exitCode || askedFor };
}

// As with any reader that has gone, a write throws an error with the code EPIPE. A body that knows by then that it has
// failed notes its exit code on that error.

export interface ClosedPipe extends Error {
  readonly code: 'EPIPE';
  exitCode?: number;
}

export const closedPipe = (message: string): ClosedPipe =>
  Object.assign(new Error(message), { code: 'EPIPE' as const });

/** Gives `error` back, with the exit code noted on it if it is that of a closed pipe. */
export function keepExitCode(error: unknown, exitCode: number): unknown {
  const pipeError = error as ClosedPipe | undefined;
  if (exitCode && pipeError?.code === 'EPIPE') pipeError.exitCode ||= exitCode;
  return error;
}

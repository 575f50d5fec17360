// When stdout's reader has gone, a write throws an error with the code EPIPE, and the run ends quietly. A body that
// knows by then that it has failed notes its exit code on that error, so that the run does not pass for a success.

interface ClosedPipe extends Error {
  readonly code: 'EPIPE';
  exitCode?: number;
}

export const isClosedPipe = (error: unknown): error is ClosedPipe =>
  (error as ClosedPipe | undefined)?.code === 'EPIPE';

/** Gives `error` back. If it is that of a closed pipe, the run will end quietly with this exit code, and not with 0. */
export function keepExitCode(error: unknown, exitCode: number): unknown {
  if (exitCode && isClosedPipe(error)) error.exitCode ||= exitCode;
  return error;
}

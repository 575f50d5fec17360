import type { ChildProcess } from 'node:child_process';
import { type CliRequest, keepExitCode, type Write } from '@conrack/core';
import { printable, quote } from '@conrack/core/text';
import { Child, type Program, type Stdio } from './child.js';
import { forwardInput, type Input } from './input.js';
import { forwardOutput } from './output.js';
import { checkFolder, explainStartFailure } from './start-failure.js';

interface Streams {
  readonly stdio: Stdio;
  /** For a stdin that is a pipe. */
  readonly input?: Input | undefined;
  /** For each output that is a pipe. */
  readonly write: Write;
  readonly grace?: number | undefined;
  /** Called once the program has started. */
  readonly onStart?: (child: ChildProcess) => void;
}

/** Runs a program to its end and gives its exit code. If its request, reader or input fails, it is stopped. */
export async function runProgram(request: CliRequest, program: Program, streams: Streams): Promise<number> {
  const { stdio, input, write, grace, onStart } = streams;
  const { signal, app } = request;
  signal.throwIfAborted();
  checkFolder(program);
  const child = new Child(request, program, { stdio, grace });
  if (child.process) onStart?.(child.process);
  let failure: { readonly error: unknown } | undefined;
  function fail(error: unknown): void {
    failure ??= { error };
    child.stop();
  }

  const stdin = child.process?.stdin;
  const endInput = stdin && input !== undefined ? forwardInput(request, input, stdin, fail) : undefined;
  await forwardOutput(child, write, fail);
  endInput?.();
  const ending = await child.ended;

  if (signal.aborted) fail(signal.reason);
  if (failure) throw keepExitCode(failure.error, typeof ending === 'number' && !child.isStopping ? ending : 0);
  if (typeof ending === 'number') return ending;
  const { reason, exitCode } = explainStartFailure(program, ending);
  await write({ stream: 'stderr', data: `${app.name}: cannot run ${quote(program.command)}: ${printable(reason)}\n` });
  return exitCode;
}

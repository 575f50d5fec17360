import { isMainThread } from 'node:worker_threads';
import type { CliRequest, Write } from '@conrack/core';
import { isTypedLine } from '../process-host.js';
import type { Program, Stdio } from './child.js';
import { givenDescriptors } from './given-descriptors.js';
import { runProgram } from './run-program.js';
import { SignalRelay } from './signal-relay.js';
import { flushOutput, lendKeyboard, lendScreen } from './terminal.js';

const STREAMS = ['stdin', 'stdout', 'stderr'] as const;

/**
 * From a shell the program gets the process's descriptors, whatever they are: it can then open `/dev/stderr`, and stdin
 * that it does not read is left for the next program. In a REPL it gets those that are terminals. Where a data
 * format is asked for, its stdout has to pass through that.
 */
function stdioOf(request: CliRequest, isFromShell: boolean): Stdio {
  return STREAMS.map((name, fd) => {
    if (name === 'stdout' && request.formatter?.format) return 'pipe';
    return isFromShell || (isTypedLine(request) && request.terminal[name]) ? fd : 'pipe';
  });
}

/** Runs a program on the app's own streams, as far as the request has the use of them. */
export async function runInPlaceOfApp(
  request: CliRequest,
  program: Program,
  write: Write,
  grace?: number,
): Promise<number> {
  const isFromShell = !!request.standing?.().ownsProcess && isMainThread;
  const others = isFromShell && !request.parent ? givenDescriptors(program.args) : [];
  const stdio = [...stdioOf(request, isFromShell), ...others];
  const terminals = STREAMS.filter((name, fd) => stdio[fd] === fd && request.terminal[name]);
  await flushOutput(request, write);
  const keyboard = terminals.length ? lendKeyboard(request) : undefined;
  // In a pipeline the modes may be a later program's, as in `tool foo | less`.
  const screen = terminals.includes('stdout') ? lendScreen(request) : undefined;
  // On Windows a console's Ctrl-C reaches the program by itself, and there are no other signals.
  const relay = isFromShell && process.platform !== 'win32' ? new SignalRelay(request) : undefined;
  try {
    return await runProgram(request, program, { stdio, input: request.stdin, write, grace, onStart: relay?.onStart });
  } finally {
    screen?.takeBack();
    await keyboard?.takeBack();
    await relay?.end();
  }
}

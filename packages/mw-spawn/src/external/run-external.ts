import { isMainThread } from 'node:worker_threads';
import { type CliRequest, type CliResponse, stream, UsageError, type Write } from '@conrack/core';
import { quote } from '@conrack/core/text';
import type { Program, Stdio } from '../child/child.js';
import { childEnv } from '../child/environment.js';
import { findProgram } from '../child/find-program.js';
import { runProgram } from '../child/run-program.js';
import { flushOutput, lendKeyboard, lendScreen } from '../child/terminal.js';
import { isTypedLine } from '../process-host.js';

const STREAMS = ['stdin', 'stdout', 'stderr'] as const;

/**
 * From a shell the program gets the process's descriptors, whatever they are: it can then open `/dev/stderr`, and stdin
 * that it does not read is left for the next program. In a REPL it gets those that are terminals.
 */
function stdioOf(request: CliRequest): Stdio {
  const isFromShell = !request.parent && isMainThread;
  return STREAMS.map((name, fd) => (isTypedLine(request) && (isFromShell || request.terminal[name]) ? fd : 'pipe'));
}

async function runInPlaceOfApp(request: CliRequest, program: Program, write: Write): Promise<number> {
  const stdio = stdioOf(request);
  const terminals = STREAMS.filter((name, fd) => stdio[fd] === fd && request.terminal[name]);
  await flushOutput(request, write);
  const keyboard = terminals.length ? lendKeyboard(request) : undefined;
  // In a pipeline the modes may be a later program's, as in `tool foo | less`.
  const screen = terminals.includes('stdout') ? lendScreen(request) : undefined;
  try {
    return await runProgram(request, program, { stdio, input: request.stdin, write });
  } finally {
    screen?.takeBack();
    await keyboard?.takeBack();
  }
}

/** The response of the program that this word names, if there is one. */
export function runExternal(request: CliRequest, word: string): CliResponse | undefined {
  const { app, args, cwd } = request;
  const env = childEnv(request);
  const command = word && findProgram(`${app.name}-${word}`, env);
  if (!command) return undefined;
  // The app's options cannot reach another program, and that program may read the same flags in another way.
  if (args[0] !== word) {
    const message = `${quote(word)} is a program of its own, which gets only the words after it; type it first`;
    throw new UsageError({ code: 'unknown-option', message, position: 0 });
  }
  return stream(({ write }) => runInPlaceOfApp(request, { command, args: args.slice(1), cwd, env }, write));
}

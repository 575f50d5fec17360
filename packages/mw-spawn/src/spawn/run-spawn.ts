import path from 'node:path';
import type { CliRequest, Write } from '@conrack/core';
import { quote } from '@conrack/core/text';
import type { Program } from '../child/child.js';
import { childEnv } from '../child/find-program.js';
import { runInPlaceOfApp } from '../child/in-place.js';
import { runProgram } from '../child/run-program.js';
import { flushOutput, lendKeyboard, lendScreen } from '../child/terminal.js';
import { isOnProcess } from '../process-host.js';
import type { SpawnSettings } from './spawn.js';

const RESET_STYLE = '\x1b[m';

async function runInteractively(request: CliRequest, program: Program, write: Write, grace?: number): Promise<number> {
  const { terminal, host, env } = request;
  if (!isOnProcess(request) || !terminal.stdin || !(terminal.stdout || terminal.stderr)) {
    throw new Error(`cannot run ${quote(program.command)}: it needs a terminal`);
  }
  await flushOutput(request, write);
  // A spinner erases itself at any output, and stays away while the line is unfinished.
  if (terminal.stderr && env.TERM !== 'dumb') host.notify(RESET_STYLE);
  const keyboard = lendKeyboard(request);
  const screen = lendScreen(request);
  try {
    return await runProgram(request, program, { stdio: [0, screen.fd, 2], write, grace });
  } finally {
    screen.takeBack();
    await keyboard.takeBack();
  }
}

/** The body of `spawn()`. */
export function runSpawn(
  request: CliRequest,
  { command, args }: Pick<Program, 'command' | 'args'>,
  { env, cwd = '.', stdin, interactive, inherit, grace }: SpawnSettings,
  write: Write,
): Promise<number> {
  const program = { command, args, cwd: path.resolve(request.cwd, cwd), env: childEnv(request, env) };
  if (interactive) return runInteractively(request, program, write, grace);
  if (inherit) return runInPlaceOfApp(request, program, write, grace);
  const stdio = [stdin === undefined ? 'ignore' : 'pipe', 'pipe', 'pipe'] as const;
  return runProgram(request, program, { stdio, input: stdin, write, grace });
}

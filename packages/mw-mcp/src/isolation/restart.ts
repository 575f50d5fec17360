import { type ChildProcess, type SpawnOptions, spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { isMainThread } from 'node:worker_threads';
import type { CliRequest } from '@conrack/core';
import { type FirstProcess, MARKER } from './marker.js';
import type { ProcessStart } from './process-start.js';

function isPipe(file: string): boolean {
  try {
    // After a plain `statSync` of a pipe, Node's `realpathSync` stops following links.
    return fs.statSync(file, { bigint: true }).isFIFO();
  } catch {
    return false;
  }
}

/** A config or argument file such as `<(vault read)` has been read here, and a second process would find it empty. */
function namesPipe({ inputs, cwd }: CliRequest, { argv }: ProcessStart): boolean {
  const words = [...argv, ...inputs.flatMap(({ values }) => Object.values(values).flat())];
  return words.some((word) => typeof word === 'string' && isPipe(path.resolve(cwd, word.replace(/^@/, ''))));
}

/** Breakpoints are set in this process, so the handlers must run here. */
const isDebugged = ({ execArgv, env }: ProcessStart): boolean =>
  /(^| )--inspect/.test([...execArgv, env.NODE_OPTIONS].join(' '));

/** Stdin is the null device, as a second process's is. So even one that has lost its marker starts no third. */
export const hasNoClient = ({ terminal }: CliRequest): boolean =>
  !terminal.stdin && fs.fstatSync(0, { bigint: true }).isCharacterDevice();

/** Whether a second start of the program would be the same as this one. */
export function canRestart(server: CliRequest, start: ProcessStart): boolean {
  // A Worker is only a part of its program, and the channel of a forked process cannot be handed on.
  if (!isMainThread || process.send) return false;
  return !isDebugged(start) && !namesPipe(server, start);
}

/** A compiled program holds its script and its runtime's flags, and takes only its own arguments. */
function isCompiled({ argv: [, script = ''] }: ProcessStart): boolean {
  const deno = (globalThis as { Deno?: { build: { standalone?: boolean } } }).Deno;
  if (deno) return !!deno.build.standalone;
  if ('Bun' in globalThis) return /^(\/\$bunfs|B:[\\/]~BUN)[\\/]/.test(script);
  return !!process.getBuiltinModule('node:sea')?.isSea();
}

/** Starts the program again as it was started, but with these arguments. */
export function restart(
  start: ProcessStart,
  words: readonly string[],
  marker: Omit<FirstProcess, 'pid'>,
  options: SpawnOptions,
): ChildProcess {
  const { argv, execArgv, env, cwd } = start;
  const args = isCompiled(start) ? words : [...execArgv, ...argv.slice(1, 2), ...words];
  return spawn(process.execPath, args, {
    cwd,
    env: { ...env, [MARKER]: JSON.stringify({ ...marker, pid: process.pid }) },
    windowsHide: !marker.isAtTerminal,
    ...options,
  });
}

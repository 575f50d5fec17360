import fs from 'node:fs';
import path from 'node:path';
import { isMainThread } from 'node:worker_threads';
import type { CliRequest } from '@conrack/core';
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
const hasNoClient = ({ terminal }: CliRequest): boolean =>
  !terminal.stdin && fs.fstatSync(0, { bigint: true }).isCharacterDevice();

/** Whether a second start of the program would be the same as this one, and is of any use. */
export function canRestart(server: CliRequest, start: ProcessStart): boolean {
  // A Worker is only a part of its program, and the channel of a forked process cannot be handed on.
  if (!isMainThread || process.send) return false;
  return !isDebugged(start) && !hasNoClient(server) && !namesPipe(server, start);
}

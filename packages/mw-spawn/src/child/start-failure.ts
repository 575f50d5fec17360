import fs from 'node:fs';
import path from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { quote } from '@conrack/core/text';
import type { Program } from './child.js';

// What a shell gives.
const NOT_FOUND = 127;
const NOT_EXECUTABLE = 126;

function reasonOf({ errno, message }: NodeJS.ErrnoException): string {
  const known = errno === undefined ? undefined : getSystemErrorMap().get(errno);
  return known?.[1] ?? message;
}

/** Throws unless the program's folder is there. The system would report that as a missing program. */
export function checkFolder({ command, cwd }: Program): void {
  let problem: string | undefined;
  try {
    if (!fs.statSync(cwd).isDirectory()) problem = 'not a directory';
  } catch (error) {
    problem = reasonOf(error as Error);
  }
  if (problem) throw new Error(`cannot run ${quote(command)} in ${quote(cwd)}: ${problem}`);
}

/** Why a program did not start, and the exit code for that. */
export function explainStartFailure(
  { command, args, cwd }: Program,
  error: NodeJS.ErrnoException,
): { readonly reason: string; readonly exitCode: number } {
  if (args.some((word) => word.includes('\0'))) {
    return { reason: 'an argument holds a NUL character', exitCode: NOT_EXECUTABLE };
  }
  if (command && error.code !== 'ENOENT' && error.code !== 'ENOTDIR') {
    return { reason: reasonOf(error), exitCode: NOT_EXECUTABLE };
  }
  if (path.basename(command) !== command && fs.existsSync(path.resolve(cwd, command))) {
    return { reason: 'its interpreter is missing', exitCode: NOT_EXECUTABLE };
  }
  return { reason: 'no such program', exitCode: NOT_FOUND };
}

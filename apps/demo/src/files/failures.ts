import { getSystemErrorMap } from 'node:util';
import { printable } from '@conrack/core/text';

/** The reply for one file that failed. A body yields it and goes on to the next file, and the exit code is kept. */
export interface FailureReply {
  readonly stderr: string;
  readonly exitCode: number;
}

/** Why the system refused a file. Any other error is not about the file, and goes on up. */
export function reasonOf(error: unknown): string {
  const { errno, code } = error as NodeJS.ErrnoException;
  if (code === 'EISDIR') return 'is a directory';
  if (errno === undefined) throw error;
  const [, description] = getSystemErrorMap().get(errno) ?? [];
  return description ?? String(code);
}

export const failureReply = (name: string, error: unknown): FailureReply => ({
  stderr: `peek: ${printable(name)}: ${reasonOf(error)}\n`,
  exitCode: 1,
});

import type { CliRequest } from '@conrack/core';

/** Whether a person watches stderr, on a terminal that can redraw. A CI job may have a terminal, and nobody at it. */
export function hasInteractiveTerminal({ env, terminal }: CliRequest): boolean {
  const isCi = !['', '0', 'false'].includes((env.CI ?? '').toLowerCase());
  return terminal.stderr && env.TERM !== 'dumb' && !isCi;
}

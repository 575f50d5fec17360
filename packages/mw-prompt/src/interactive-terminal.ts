import type { CliRequest } from '@conrack/core';

/** Whether a person watches stderr, on a terminal that can redraw. A CI job may have a terminal, and nobody at it. */
export const isWatched = ({ env, terminal }: CliRequest): boolean =>
  /^(0|false|)$/i.test(env.CI ?? '') && env.TERM !== 'dumb' && terminal.stderr;

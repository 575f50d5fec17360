import type { InvokeInit, Use } from '@conrack/core';

/** Each check, and the rule of the contract that it tests where there is just one. */
export const CHECKS = {
  declarations: undefined,
  contract: undefined,
  next: undefined,
  stdout: 'M4',
  stderr: 'M4',
  'exit-code': 'M4',
  value: 'M4',
  errors: 'M4',
  bytes: 'M4',
  streaming: 'M4',
  backpressure: 'M4',
  stopping: 'M4',
  process: 'M2',
  state: 'M3',
  'clean-up': 'M5',
} as const;

export type CheckName = keyof typeof CHECKS;

/** What a middleware needs in order to run, and what it does on purpose. */
export interface CheckSettings extends Pick<InvokeInit, 'env' | 'cwd' | 'terminal'> {
  /** Middleware that it relies on. They replace the parser, the router and the stand-ins that would be added. */
  readonly use?: readonly Use[];
  /** Flags for every request. */
  readonly args?: readonly string[];
  /** Checks that it fails on purpose, as one that sorts lines fails `streaming`. */
  readonly skip?: readonly CheckName[];
  /** The milliseconds that one request may take. 10,000 by default. */
  readonly timeout?: number;
}

/** Records that a check has failed. Only a check's first reason is kept. */
export type Fail = (check: CheckName, reason: string) => void;

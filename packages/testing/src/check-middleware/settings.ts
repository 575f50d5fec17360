import { checkSettings, type InvokeInit, type Use } from '@conrack/core';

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

/** A check, as `skip` and an error's `failures` name it. */
export type CheckName = keyof typeof CHECKS;

export const CHECK_NAMES = Object.keys(CHECKS) as CheckName[];

/** The settings of `checkMiddleware()`: what the middleware needs in order to run, and which checks to skip. */
export interface CheckSettings extends Pick<InvokeInit, 'env' | 'cwd' | 'terminal'> {
  /** Middleware that it relies on. They replace the parser, the router and the stand-ins that would be added. */
  readonly use?: readonly Use[];
  /** Flags for every request. */
  readonly args?: readonly string[];
  /**
   * Set it for a middleware that prints a reply's value in place of its text, and so need not stream. One that sets a
   * `format` in `request.formatter` is recognised without it.
   */
  readonly formatter?: boolean;
  /** Checks that the middleware fails on purpose. For example, one that sorts lines skips `streaming`. */
  readonly skip?: readonly CheckName[];
  /** The milliseconds that one request may take. 10,000 by default. */
  readonly timeout?: number;
}

export const SETTINGS = {
  use: 'array',
  args: 'array',
  env: 'object',
  cwd: 'string',
  terminal: 'object',
  formatter: 'boolean',
  skip: 'array',
  timeout: 'number',
} as const;

/** Throws for a misspelt setting, or a misspelt check in `skip`. */
export function refuseUnknownNames(
  caller: string,
  settings: { readonly skip?: readonly string[] },
  known: Parameters<typeof checkSettings>[2],
  checks: readonly string[],
): void {
  const [problem] = checkSettings(caller, settings, known);
  if (problem) throw new TypeError(problem);
  const unknown = settings.skip?.find((name) => !checks.includes(name));
  if (unknown) throw new TypeError(`${caller}: no check is named '${unknown}'; use ${checks.join(', ')}`);
}

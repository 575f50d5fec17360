import type { Use } from '@conrack/core';

// The checks are loaded late: they bring a parser and a router, which a program that only uses `lint()` need not load.

/** The settings of `checkParser()` and `checkRouter()`. */
export interface PartCheckSettings {
  /** The names of checks that the part fails on purpose. */
  readonly skip?: readonly string[];
  /** The milliseconds that one check may take. 10,000 by default. */
  readonly timeout?: number;
}

/** The settings of `checkFormatter()`. */
export interface FormatterCheckSettings extends PartCheckSettings {
  /** The words that turn the formatter on, such as `['--json']`. */
  readonly args: readonly string[];
}

/** Checks a replacement for `options()` against the contract for parsers. Rejects as `checkMiddleware` does. */
export async function checkParser(parser: Use, settings: PartCheckSettings = {}): Promise<void> {
  return (await import('./run-checks.js')).runChecks('parser', parser, settings);
}

/** Checks a replacement for `commands()` against the contract for routers. Rejects as `checkMiddleware` does. */
export async function checkRouter(router: Use, settings: PartCheckSettings = {}): Promise<void> {
  return (await import('./run-checks.js')).runChecks('router', router, settings);
}

/** Checks a middleware such as `json()` against the contract for formatters. Rejects as `checkMiddleware` does. */
export async function checkFormatter(formatter: Use, settings: FormatterCheckSettings): Promise<void> {
  return (await import('./run-checks.js')).runChecks('formatter', formatter, settings ?? {});
}

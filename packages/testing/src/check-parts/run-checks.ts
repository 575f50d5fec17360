import type { Use } from '@conrack/core';
import { type Failure, failuresError } from '../check-middleware/failures.js';
import { withTimeout } from '../check-middleware/probe/probe-app.js';
import { namedMiddleware } from '../check-middleware/probe/probe-stack.js';
import { refuseUnknownNames } from '../check-middleware/settings.js';
import type { FormatterCheckSettings } from './check-parts.js';
import { FORMATTER_CHECKS } from './formatter.js';
import { PARSER_CHECKS } from './parser.js';
import { ROUTER_CHECKS } from './router.js';
import { SYNTAX_CHECKS } from './syntax.js';

const SETTINGS = { skip: 'array', timeout: 'number' } as const;

const KINDS = {
  parser: { caller: 'checkParser', known: SETTINGS, checks: { ...PARSER_CHECKS, ...SYNTAX_CHECKS } },
  router: { caller: 'checkRouter', known: SETTINGS, checks: ROUTER_CHECKS },
  formatter: { caller: 'checkFormatter', known: { ...SETTINGS, args: 'array' }, checks: FORMATTER_CHECKS },
} as const;

/** One run of `checkParser`, `checkRouter` or `checkFormatter`. */
export async function runChecks(
  kind: keyof typeof KINDS,
  use: Use,
  settings: Partial<FormatterCheckSettings>,
): Promise<void> {
  const { caller, known, checks } = KINDS[kind];
  const { args = [], skip = [], timeout = 10_000 } = settings;
  refuseUnknownNames(caller, settings, known, Object.keys(checks));
  if ('args' in known && !args.length) throw new TypeError(`${caller}: give the words that turn it on in 'args'`);
  const middleware = namedMiddleware(use);
  if (!middleware.length) throw new TypeError(`${caller}: the list of middleware is empty`);

  const failures: Failure[] = [];
  for (const [index, [check, run]] of Object.entries(checks).entries()) {
    // The first check shows whether an app can be made at all, so it cannot be skipped and the others wait for it.
    const isFirst = index === 0;
    if (!isFirst && skip.includes(check)) continue;
    const late = new AbortController();
    try {
      await withTimeout(timeout, run({ middleware, args, timeout, signal: late.signal }), () => late.abort());
    } catch (error) {
      failures.push({ check, rule: undefined, reason: error instanceof Error ? error.message : String(error) });
      if (isFirst) break;
    }
  }
  if (failures.length) throw failuresError(kind, middleware, failures);
}

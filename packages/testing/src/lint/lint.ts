import { type CliRequest, ContractError, type Middleware, perRequest } from '@conrack/core';
import { watchBody } from './body-rules.js';
import { createEnforcer, type Enforcer, type OnBroken } from './enforcer.js';
import { watchClosing, watchMutation } from './lifetime-rules.js';
import { ORDER_RULES } from './order-rules.js';
import { REQUEST_RULES } from './request-rules.js';

/** The name of a lint and its place in the stack. By default it runs after `options`, like any middleware. */
export interface LintSettings extends Pick<Middleware, 'first' | 'last' | 'before' | 'after'> {
  /** By default each lint gets a name of its own: `lint`, `lint:2` and so on. */
  readonly name?: string;
}

/** The request as a lint last saw it. */
const lastSeen = perRequest((): { request?: CliRequest } => ({}));

let unnamedCount = 0;

function nextName(): string {
  unnamedCount++;
  return unnamedCount === 1 ? 'lint' : `lint:${unnamedCount}`;
}

function checkRequest(request: CliRequest, { enforce }: Enforcer): void {
  const seen = lastSeen(request).request;
  // On a retry, the last to see it was a lint further down.
  const isFromBeforePick = seen && seen.command.path.length < request.command?.path?.length;
  const earlier = isFromBeforePick ? seen : undefined;
  for (const [rule, check] of Object.entries(REQUEST_RULES)) enforce(rule, 'above', check(request, earlier));
  for (const [rule, check] of Object.entries(ORDER_RULES)) enforce(rule, 'around', check(request.command.stack));
  lastSeen(request).request = request;
}

/** As `lint`, with a listener for broken rules. */
export function createLint(settings: LintSettings, onBroken?: OnBroken): Middleware {
  const middleware: Middleware = {
    ...settings,
    name: settings.name ?? nextName(),
    async run(request, next) {
      const enforcer = createEnforcer(request, middleware, onBroken);
      checkRequest(request, enforcer);
      const checkUnchanged = watchMutation(request, enforcer);
      const checkStillOpen = watchClosing(request, enforcer);
      const response = await next().catch((error: unknown) => {
        // A lint further down may have named the fault already, and more closely.
        if (!(error instanceof ContractError)) checkUnchanged();
        return enforcer.rethrow(error, 'below');
      });
      checkUnchanged();
      return watchBody(response, enforcer, { onChunk: checkStillOpen, onEnd: checkUnchanged });
    },
  };
  return middleware;
}

/**
 * Checks the request from above and the response from below against the contract, and fails the request with a
 * `ContractError` that names the broken rule. A stack can hold any number of them.
 */
export function lint(settings: LintSettings = {}): Middleware {
  return createLint(settings);
}

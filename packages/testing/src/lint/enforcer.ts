import { type CliRequest, ContractError, type Middleware } from '@conrack/core';
import { stemsFrom } from '../error-causes.js';
import type { Problem } from './shapes.js';

/** Which way from the lint the fault lies. */
type Side = 'above' | 'below' | 'around';

/** What core refuses by itself before a lint can see it, and the rule that each refusal enforces. */
const CORE_REFUSALS: Readonly<Record<string, RegExp>> = {
  B2: /^(map\(\) got a bad chunk|write\(\) got )/,
  B3: /^a response was read twice/,
  B4: /^a writer was used after/,
  B7: /^exit code .*: use a whole number/,
  M1: /^middleware .* called next\(\) and returned nothing/,
};

/** Hears of each broken rule, wherever the error then goes. */
export type OnBroken = (rule: string, message: string) => void;

/** Turns the problems that one lint sees in one request into errors that name the rule and the place. */
export interface Enforcer {
  /** Throws if there is a problem. */
  readonly enforce: (rule: string, side: Side, problem: Problem) => void;
  /** Throws the error again, under its rule if it is one of core's refusals. */
  readonly rethrow: (error: unknown, side: Side) => never;
}

function placeOf({ command }: CliRequest, lint: Middleware, side: Side): string {
  const stack = command?.stack ?? [];
  const index = stack.indexOf(lint);
  if (side === 'around' || index < 0) return 'in this stack';
  const neighbour = stack[side === 'above' ? index - 1 : index + 1];
  if (!neighbour) return side === 'above' ? 'by the host' : 'by the handler';
  return `at or ${side} '${neighbour.name}'`;
}

export function createEnforcer(request: CliRequest, lint: Middleware, onBroken?: OnBroken): Enforcer {
  function enforce(rule: string, side: Side, problem: Problem): void {
    if (!problem) return;
    const broken = new ContractError(`rule ${rule} is broken ${placeOf(request, lint, side)}: ${problem}`);
    onBroken?.(rule, broken.message);
    // A middleware that catches everything must not be able to hide it.
    if (typeof request.onClose === 'function') {
      request.onClose((outcome) => {
        if (!stemsFrom(outcome?.error, broken)) throw broken;
      });
    }
    throw broken;
  }

  function rethrow(error: unknown, side: Side): never {
    if (error instanceof ContractError) {
      for (const [rule, pattern] of Object.entries(CORE_REFUSALS)) {
        if (pattern.test(error.message)) enforce(rule, side, error.message);
      }
    }
    throw error;
  }

  return { enforce, rethrow };
}

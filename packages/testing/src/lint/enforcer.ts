import { type CliRequest, ContractError, type Middleware } from '@conrack/core';
import { stemsFrom } from '../causes.js';
import type { Problem } from './shapes.js';

/** Which way from the lint the fault lies. */
type Side = 'above' | 'below' | 'around';

/** What core refuses by itself before a lint can see it, and the rule that each refusal enforces. */
const REFUSALS: Readonly<Record<string, RegExp>> = {
  B2: /^(map\(\) got a bad chunk|write\(\) got )/,
  B3: /^a response was read twice/,
  B4: /^a writer was used after/,
  B7: /^exit code .*: use a whole number/,
  M1: /^middleware .* called next\(\) and returned nothing/,
};

/** Calls the faults that one lint sees in one request. */
export interface Referee {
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

export function createReferee(request: CliRequest, lint: Middleware, onBroken?: (error: Error) => void): Referee {
  const enforce: Referee['enforce'] = (rule, side, problem) => {
    if (!problem) return;
    const broken = new ContractError(`rule ${rule} is broken ${placeOf(request, lint, side)}: ${problem}`);
    onBroken?.(broken);
    // A middleware that catches everything must not be able to hide it.
    if (typeof request.onClose === 'function') {
      request.onClose((outcome) => {
        if (!stemsFrom(outcome?.error, broken)) throw broken;
      });
    }
    throw broken;
  };
  return {
    enforce,
    rethrow(error, side) {
      const message = error instanceof ContractError ? error.message : '';
      for (const [rule, pattern] of Object.entries(REFUSALS)) enforce(rule, side, pattern.test(message) && message);
      throw error;
    },
  };
}

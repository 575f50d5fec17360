import { ContractError } from '../contract/errors.js';
import type { CliResponse, Outcome, Reply, Write } from '../contract/response.js';

/** `respond`, which a body is given because the module that defines it imports the bodies. */
export type Respond = (reply: Reply) => CliResponse;

/** The outcome of two bodies, one after the other. */
export const mergeOutcomes = (first: Outcome, second: Outcome): Outcome => ({
  exitCode: second.exitCode || first.exitCode,
  value: second.value === undefined ? first.value : second.value,
});

/** The outcome of a generator or `stream` function that has come to `sofar`, and returns `ending`. */
export async function endWith(ending: unknown, sofar: Outcome, write: Write, respond: Respond): Promise<Outcome> {
  if (ending === undefined) return sofar;
  const reply = typeof ending === 'number' ? { exitCode: ending } : ending;
  if (typeof reply !== 'object' || !reply || Symbol.iterator in reply) {
    throw new ContractError(`a streamed body returned ${typeof ending}; return an exit code or { exitCode, value }`);
  }
  const outcome = await respond(reply).pipe(write);
  return 'exitCode' in reply ? { ...outcome, value: outcome.value ?? sofar.value } : mergeOutcomes(sofar, outcome);
}

import type { Data, Records } from '../kernel/contract/data.js';
import { ContractError } from '../kernel/contract/errors.js';
import { type CliResponse, checkExitCode, isResponse, type Outcome, type Write } from '../kernel/contract/response.js';
import { keepExitCode } from '../kernel/response/closed-pipe.js';
import { pullEach } from '../kernel/response/pull.js';
import { toData } from './to-data.js';

function exitCodeOf(ending: unknown): number | undefined {
  if (ending === undefined) return undefined;
  const isOutcome = typeof ending === 'object' && !!ending && Object.keys(ending).join() === 'exitCode';
  const exitCode = isOutcome ? (ending as Outcome).exitCode : ending;
  if (typeof exitCode !== 'number') {
    throw new ContractError(`a generator of records returned ${typeof ending}; return an exit code or nothing`);
  }
  return checkExitCode(exitCode);
}

/**
 * Pulls the rows of a `Records` reply one by one, and gives each to `onRow`, as data and as it was given. `onRow` returns
 * a promise to ask for a wait, and throws to stop the source. A response among the rows is sent to `write`.
 */
export async function readRows(
  records: Pick<Records, '~records'>,
  write: Write,
  onRow: (row: Data, given: unknown) => void | PromiseLike<void>,
): Promise<Outcome> {
  let exitCode = 0;

  async function send(response: CliResponse): Promise<void> {
    exitCode = (await response.pipe(write)).exitCode || exitCode;
  }

  const ending = await pullEach(
    records['~records'].rows,
    (row) => (isResponse(row) ? send(row) : onRow(toData(row, 'record'), row)),
    // A write that throws is how a body learns that it must stop, and `onRow` may not have written.
    () => write({ stream: 'stdout', data: '' }),
  ).catch((error) => Promise.reject(keepExitCode(error, exitCode)));
  return { exitCode: exitCodeOf(ending) ?? exitCode };
}

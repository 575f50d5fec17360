import { checkExitCode, isResponse } from '../kernel/contract/check-reply.js';
import type { Data, Records } from '../kernel/contract/data.js';
import { ContractError } from '../kernel/contract/errors.js';
import type { Outcome, Write } from '../kernel/contract/response.js';
import { keepExitCode } from '../kernel/response/closed-pipe.js';
import { createPace } from '../kernel/response/pace.js';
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
  const { rows } = records['~records'];
  const isAsync = Symbol.asyncIterator in rows;
  const iterator = isAsync ? rows[Symbol.asyncIterator]() : rows[Symbol.iterator]();
  const pace = createPace();
  let exitCode = 0;
  for (;;) {
    const step = (isAsync ? await iterator.next() : iterator.next()) as IteratorResult<unknown>;
    if (step.done) return { exitCode: exitCodeOf(step.value) ?? exitCode };
    try {
      if (isResponse(step.value)) {
        exitCode = (await step.value.pipe(write)).exitCode || exitCode;
      } else {
        const room = onRow(toData(step.value, 'record'), step.value);
        if (room) await room;
      }
      const turn = pace();
      if (turn) {
        await turn;
        // A write that throws is how a body learns that it must stop, and `onRow` may not have written.
        await write({ stream: 'stdout', data: '' });
      }
    } catch (error) {
      // As in a `for` loop, the first error is the one that counts.
      await (async () => iterator.return?.())().catch(() => {});
      throw keepExitCode(error, exitCode);
    }
  }
}

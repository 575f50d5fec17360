import { setTimeout as sleep } from 'node:timers/promises';
import type { Records } from '@conrack/core';
import type { Fail } from '../failures.js';
import { nextTurn, type Probe } from '../probe/probe-app.js';

const FIRST_NUMBER = 5120000;
const ROW_COUNT = 2000;
const TEXT = 'probe '.repeat(50);
/** How long the source waits, in all, for its first rows to be printed. */
const PATIENCE_MS = 1000;

/** Records for a formatter. The probe sends them only where one reads them, so they need no text. */
export const recordsOf = (rows: Records['~records']['rows']): Records => ({
  '~records': { rows },
  async *[Symbol.asyncIterator]() {},
});

/** Whether the middleware says that it shows data, by giving the request a format. */
export async function setsFormat({ send }: Probe): Promise<boolean> {
  const { requests } = await send({ handler: () => 'probe' });
  return !!requests[0]?.formatter?.format;
}

/** A formatter may hold text, but records leave whole, as they come, and at their reader's pace. */
export async function checkRecords({ send }: Probe, fail: Fail): Promise<void> {
  let received = 0;
  let receivedBeforeEnd = 0;
  async function* rows(): AsyncGenerator<unknown> {
    for (let index = 0; index < ROW_COUNT; index++) {
      yield { id: FIRST_NUMBER + index, text: TEXT };
      if (!received && index < PATIENCE_MS) await sleep(1);
    }
    receivedBeforeEnd = received;
  }
  const { stdout } = await send({
    handler: () => recordsOf(rows()),
    async onChunk(name, text) {
      if (name === 'stdout') received += text.length;
      await nextTurn();
    },
  });
  const ends = [FIRST_NUMBER, FIRST_NUMBER + ROW_COUNT - 1];
  if (!ends.every((id) => stdout.includes(String(id)))) fail('stdout', 'records were lost');
  else if (!receivedBeforeEnd) fail('streaming', 'records were held until their source ended; print each as it comes');
  else if (receivedBeforeEnd < received / 2) {
    fail('backpressure', 'records were read far ahead of a slow reader; return or await what each write gives');
  }
}

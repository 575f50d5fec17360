import { setTimeout as sleep } from 'node:timers/promises';
import type { Fail } from '../failures.js';
import type { Probe } from '../probe/probe-app.js';
import { withStillClock } from '../probe/still-clock.js';
import { differenceBetween, type Transcript, transcribe } from '../probe/transcript.js';

const FIRST_WORD = '6140001';
const OTHER_WORD = '6250002';

/** Twelve random values fall in order, and so pass for a counter, once in 240 million runs. */
const REPEATS = 12;

/** How long a handler waits for the other request, which a middleware with a lock would never let in. */
const OVERLAP_MS = 50;

/** Gives a function for two handlers to call. It resolves once both have, so that their requests overlap. */
function createBarrier(): () => Promise<void> {
  let arrived = 0;
  let release: () => void;
  const bothArrived = new Promise<void>((resolve) => {
    release = resolve;
  });
  return () => {
    arrived++;
    if (arrived === 2) release();
    return Promise.race([bothArrived, sleep(OVERLAP_MS)]);
  };
}

async function sendWord({ send }: Probe, word: string, barrier?: () => Promise<void>): Promise<Transcript> {
  const result = await send({
    word: `sample${word}`,
    async handler() {
      await barrier?.();
      return { stdout: `output ${word}\n`, stderr: `warning ${word}\n`, value: { word } };
    },
  });
  return transcribe(result);
}

async function compareRequests(probe: Probe, fail: Fail): Promise<void> {
  const first = await sendWord(probe, FIRST_WORD);
  const repeats = [first];
  while (repeats.length < REPEATS) repeats.push(await sendWord(probe, FIRST_WORD));

  function expectSame(when: string, before: Transcript, after: Transcript): void {
    const difference = differenceBetween(before, after, repeats);
    if (difference) fail('state', `${when}, ${difference}`);
  }

  for (const repeat of repeats) expectSame('when a request was repeated', first, repeat);

  const other = await sendWord(probe, OTHER_WORD);
  for (const [part, words] of other) {
    if (words.some((word) => word.includes(FIRST_WORD))) fail('state', `${part} held a word from an earlier request`);
  }
  expectSame('when another request had come before', await sendWord(probe, OTHER_WORD), other);

  const barrier = createBarrier();
  const [firstAtOnce, otherAtOnce] = await Promise.all([
    sendWord(probe, FIRST_WORD, barrier),
    sendWord(probe, OTHER_WORD, barrier),
  ]);
  expectSame('when two requests ran at once', first, firstAtOnce);
  expectSame('when two requests ran at once', other, otherAtOnce);
}

/** A request goes the same way whatever came before it, and whatever runs beside it. */
export function checkState(probe: Probe, fail: Fail): Promise<void> {
  return withStillClock(() => compareRequests(probe, fail));
}

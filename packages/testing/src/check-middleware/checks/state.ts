import { setTimeout as sleep } from 'node:timers/promises';
import { withStillClock } from './clock.js';
import type { Rig } from './rig.js';
import type { Fail } from './settings.js';
import { comparer, type Transcript, transcribe } from './transcript.js';

const ONE = '6140001';
const OTHER = '6250002';

/** Twelve random values fall in order, and so pass for a counter, once in 240 million runs. */
const REPEATS = 12;

/** How long a handler waits for the other request, which a middleware with a lock would never let in. */
const OVERLAP_MS = 50;

/** A request goes the same way whatever came before it, and whatever runs beside it. */
export function checkState({ run }: Rig, fail: Fail): Promise<void> {
  const send = async (word: string, meet?: () => Promise<unknown>): Promise<Transcript> =>
    transcribe(
      await run({
        word: `sample${word}`,
        async handler() {
          await meet?.();
          return { stdout: `output ${word}\n`, stderr: `warning ${word}\n`, value: { word } };
        },
      }),
    );

  return withStillClock(async () => {
    const first = await send(ONE);
    const repeats = [first];
    while (repeats.length < REPEATS) repeats.push(await send(ONE));
    const difference = comparer(repeats);
    const expectSame = (when: string, a: Transcript, b: Transcript): void => {
      const found = difference(a, b);
      if (found) fail('state', `${when}, ${found}`);
    };
    for (const repeat of repeats) expectSame('when a request was repeated', first, repeat);

    const other = await send(OTHER);
    for (const [part, words] of other) {
      if (words.some((word) => word.includes(ONE))) fail('state', `${part} held a word from an earlier request`);
    }
    expectSame('when another request had come before', await send(OTHER), other);

    let arrived = 0;
    let onBoth = (): void => {};
    const both = new Promise<void>((done) => {
      onBoth = done;
    });
    const meet = (): Promise<unknown> => {
      if (++arrived === 2) onBoth();
      return Promise.race([both, sleep(OVERLAP_MS)]);
    };
    const [one, two] = await Promise.all([send(ONE, meet), send(OTHER, meet)]);
    expectSame('when two requests ran at once', first, one);
    expectSame('when two requests ran at once', other, two);
  });
}

import type { Write } from '../contract/response.js';

/** How long a body may run before the event loop gets a turn. */
const MAX_RUN_MS = 15;

// A mark under `Symbol.for` is the same in every installed copy of core.
const PAUSE = Symbol.for('conrack.pause');

/** Whether a write's promise only lets the event loop turn. Its reader is not full. */
export const isPause = (wait: object): boolean => PAUSE in wait;

/**
 * Makes a function that gives a pause every few milliseconds. Without that, a body that never waits for anything real
 * would keep signals and timers from being heard.
 */
export function createPace(): () => Promise<void> | undefined {
  let lastPause = Date.now();
  let pause: Promise<void> | undefined;
  return () => {
    if (Math.abs(Date.now() - lastPause) < MAX_RUN_MS) return undefined;
    pause ??= new Promise((done) => {
      (globalThis.setImmediate ?? setTimeout)(() => {
        lastPause = Date.now();
        pause = undefined;
        done();
      });
    });
    return Object.assign(pause, { [PAUSE]: true });
  };
}

/**
 * Gives each item of a source to `take`, at its pace, and resolves to what the source returns. If `take` fails, the
 * source is closed, so a generator's `finally` runs.
 */
export async function pullEach<Item>(
  source: Iterable<Item> | AsyncIterable<Item>,
  take: (item: Item) => ReturnType<Write>,
  afterPause?: () => ReturnType<Write>,
): Promise<unknown> {
  const isAsync = Symbol.asyncIterator in source;
  const iterator = isAsync ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
  const pace = createPace();
  for (;;) {
    const step = (isAsync ? await iterator.next() : iterator.next()) as IteratorResult<Item>;
    if (step.done) return step.value;
    try {
      const wait = take(step.value);
      if (wait) await wait;
      const pause = pace();
      if (pause) await pause.then(afterPause);
    } catch (error) {
      // As in a `for` loop, the first error is the one that counts.
      await (async () => iterator.return?.())().catch(() => {});
      throw error;
    }
  }
}

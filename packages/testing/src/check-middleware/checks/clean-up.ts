import type { Fail } from '../failures.js';
import type { Patches } from '../probe/patch-globals.js';

/** Follows the intervals that are set. Gives a function that reports those still running, and clears them. */
export function watchIntervals({ replace }: Patches, fail: Fail): () => void {
  const running = new Map<number, NodeJS.Timeout>();
  replace(globalThis, 'setInterval', (_args, real) => {
    const timer = real() as NodeJS.Timeout;
    running.set(Number(timer), timer);
    return timer;
  });
  for (const name of ['clearInterval', 'clearTimeout']) {
    replace(globalThis, name, ([timer], real) => {
      running.delete(Number(timer));
      return real();
    });
  }

  return () => {
    for (const timer of running.values()) {
      if (timer.hasRef?.() === false) continue;
      fail('clean-up', 'an interval was left running; clear it in request.onClose, which runs after an error too');
      clearInterval(timer);
    }
  };
}

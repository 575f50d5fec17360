import { type Patches, withPatches } from './patch-globals.js';

/** Runs `work` with every clock standing still, so that a timestamp or a duration is the same in each request. */
export function withStillClock<Value>(work: () => Promise<Value>): Promise<Value> {
  const RealDate = Date;
  const now = Date.now();
  const elapsed = performance.now();
  const nanoseconds = process.hrtime.bigint();
  const hrtime = process.hrtime();
  const uptime = process.uptime();

  function stopClocks({ replace }: Patches): void {
    replace(Date, 'now', () => now);
    replace(globalThis, 'Date', (args, real) => {
      const date = real();
      // `Date()` without `new` gives a string.
      if (typeof date === 'string') return new RealDate(now).toString();
      if (!args.length) (date as Date).setTime(now);
      return date;
    });
    replace(performance, 'now', () => elapsed);
    replace(process.hrtime, 'bigint', () => nanoseconds);
    replace(process, 'hrtime', ([since]) => (since ? [0, 0] : [...hrtime]));
    replace(process, 'uptime', () => uptime);
  }

  return withPatches(stopClocks, work);
}

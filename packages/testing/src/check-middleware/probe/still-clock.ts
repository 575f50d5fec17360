import { withPatches } from './patch.js';

/** Runs `work` with every clock standing still, so that a timestamp or a duration is the same in each request. */
export function withStillClock<Value>(work: () => Promise<Value>): Promise<Value> {
  const RealDate = Date;
  const [now, elapsed, nanoseconds, uptime] = [
    Date.now(),
    performance.now(),
    process.hrtime.bigint(),
    process.uptime(),
  ];
  const pair = process.hrtime();
  return withPatches(({ replace }) => {
    replace(Date, 'now', () => now);
    replace(globalThis, 'Date', (args, real) => {
      const date = real();
      if (typeof date === 'string') return new RealDate(now).toString();
      if (!args.length) (date as Date).setTime(now);
      return date;
    });
    replace(performance, 'now', () => elapsed);
    replace(process.hrtime, 'bigint', () => nanoseconds);
    replace(process, 'hrtime', ([since]) => (since ? [0, 0] : [...pair]));
    replace(process, 'uptime', () => uptime);
  }, work);
}

import { expect, test } from 'vitest';
import { node, site } from '../support/site.js';
import { APP } from '../support/small-app.js';

test('100,000 invocations leak no memory and no listeners', () => {
  const script = site().write(
    'leak.mjs',
    `${APP}
    import { getEventListeners } from 'node:events';
    const { signal } = new AbortController();
    const lines = [['say', '--n', '1'], ['again'], ['say', '--json'], ['say'], ['fail'], ['say', '--n', 'x']];
    async function measure(calls) {
      for (let call = 0; call < calls; call++) await app.invoke(lines[call % lines.length], { signal, stdin: 'a' });
      await new Promise((done) => setTimeout(done));
      gc();
      const listeners = getEventListeners(signal, 'abort').length + process.eventNames().flatMap((name) => process.listeners(name)).length;
      return { heap: process.memoryUsage().heapUsed, listeners };
    }
    const [before, after] = [await measure(6000), await measure(100_000)];
    console.log(JSON.stringify({ bytes: after.heap - before.heap, listeners: after.listeners - before.listeners }));`,
  );
  const { stdout, stderr } = node('--expose-gc', [script], { timeout: 170_000 });
  expect(stderr).toBe('');
  const { bytes, listeners } = JSON.parse(stdout);
  expect(listeners).toBe(0);
  // Even one small object kept for each call would come to more.
  expect(bytes).toBeLessThan(1_000_000);
});

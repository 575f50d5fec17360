import type { Fail } from '../failures.js';
import { nextTurn, type Probe } from '../probe/probe-app.js';

const LINE_COUNT = 500;

/** Interrupting the request aborts the handler's signal, and ends a body that ignores the signal. */
export async function checkStopping({ send }: Probe, fail: Fail): Promise<void> {
  const interruption = new AbortController();
  let missedAbort = false;
  let ranToEnd = false;
  await send({
    signal: interruption.signal,
    async *handler({ signal }) {
      yield 'before the interruption';
      interruption.abort();
      await nextTurn();
      missedAbort = !signal.aborted;
      for (let index = 0; index < LINE_COUNT; index++) yield `line ${index} after it`;
      ranToEnd = true;
    },
  });
  if (missedAbort) fail('stopping', "an interruption did not abort the handler's signal; join yours to request.signal");
  if (ranToEnd) fail('stopping', 'the body ran to its end after an interruption; pass on what a write throws');
}

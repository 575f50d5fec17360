import type { Fail } from '../failures.js';
import { nextTurn, type Probe } from '../probe/probe-app.js';

const LINE_COUNT = 256;
const LINE = 'probe '.repeat(700);

/** A slow reader slows the body, so that output does not pile up in memory. */
export async function checkBackpressure({ send }: Probe, fail: Fail): Promise<void> {
  let received = 0;
  let receivedBeforeEnd = Infinity;
  await send({
    async onChunk(_stream, text) {
      received += text.length;
      await nextTurn();
    },
    *handler() {
      for (let index = 0; index < LINE_COUNT; index++) yield `${index} ${LINE}`;
      receivedBeforeEnd = received;
    },
  });
  const piledUp = received - receivedBeforeEnd;
  if (piledUp > (LINE_COUNT * LINE.length) / 2) {
    fail('backpressure', 'the body ran far ahead of a slow reader; return or await what each write gives');
  }
}

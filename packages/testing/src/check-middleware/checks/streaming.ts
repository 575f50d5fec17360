import { setTimeout as sleep } from 'node:timers/promises';
import { stream } from '@conrack/core';
import type { Fail } from '../failures.js';
import { numberedLines, STREAMS, type StreamName } from '../probe/numbered-lines.js';
import type { Probe } from '../probe/probe-app.js';

const LINE_COUNT = 40;
const LINES = numberedLines(LINE_COUNT);

const hasLines = (output: Record<StreamName, string>, name: StreamName): boolean =>
  LINES[name].countIn(output[name]) > 0;

/** Output leaves while the body still runs. The body goes slowly until it has. */
export async function checkStreaming({ send }: Probe, fail: Fail): Promise<void> {
  const received = { stdout: '', stderr: '' };
  let receivedBeforeEnd = received;
  const result = await send({
    onChunk(name, text) {
      received[name] += text;
    },
    handler: () =>
      stream(async ({ write }) => {
        for (let index = 0; index < LINE_COUNT; index++) {
          for (const name of STREAMS) await write({ stream: name, data: LINES[name].all[index] as string });
          if (!STREAMS.every((name) => hasLines(received, name))) await sleep(2);
        }
        receivedBeforeEnd = { ...received };
      }),
  });
  for (const name of STREAMS) {
    if (hasLines(result, name) && !hasLines(receivedBeforeEnd, name)) {
      fail('streaming', `${name} was held until the body ended; wrap the response instead of draining it`);
    }
  }
}

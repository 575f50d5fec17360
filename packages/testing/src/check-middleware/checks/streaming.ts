import { setTimeout as sleep } from 'node:timers/promises';
import { stream } from '@conrack/core';
import { numbered } from './lines.js';
import { type Rig, turn } from './rig.js';
import type { Fail } from './settings.js';

const LINES = { stdout: numbered(7310000, 40), stderr: numbered(8420000, 40) };
const STREAMS = ['stdout', 'stderr'] as const;

/** Output leaves while the body still runs. The body goes slowly until it has. */
export async function checkStreaming({ run }: Rig, fail: Fail): Promise<void> {
  const seen = { stdout: '', stderr: '' };
  let early = seen;
  const got = await run({
    onChunk(name, text) {
      seen[name] += text;
    },
    handler: () =>
      stream(async ({ write }) => {
        for (const index of LINES.stdout.all.keys()) {
          for (const name of STREAMS) await write({ stream: name, data: LINES[name].all[index] as string });
          if (!STREAMS.every((name) => LINES[name].foundIn(seen[name]))) await sleep(2);
        }
        early = { ...seen };
      }),
  });
  for (const name of STREAMS) {
    if (LINES[name].foundIn(got[name]) && !LINES[name].foundIn(early[name])) {
      fail('streaming', `${name} was held until the body ended; wrap the response instead of draining it`);
    }
  }
}

/** A slow reader slows the body, so that output does not pile up in memory. */
export async function checkBackpressure({ run }: Rig, fail: Fail): Promise<void> {
  const count = 256;
  const line = 'probe '.repeat(700);
  let taken = 0;
  let takenAtEnd = Infinity;
  await run({
    async onChunk(_, text) {
      taken += text.length;
      await turn();
    },
    *handler() {
      for (let index = 0; index < count; index++) yield `${index} ${line}`;
      takenAtEnd = taken;
    },
  });
  if (taken - takenAtEnd > (count * line.length) / 2) {
    fail('backpressure', 'the body ran far ahead of a slow reader; return or await what each write gives');
  }
}

/** Interrupting the request aborts the handler's signal, and ends a body that ignores the signal. */
export async function checkStopping({ run }: Rig, fail: Fail): Promise<void> {
  const count = 500;
  const controller = new AbortController();
  let sent = 0;
  let isTold = true;
  await run({
    signal: controller.signal,
    async *handler({ signal }) {
      yield 'before the interruption';
      controller.abort();
      await turn();
      isTold = signal.aborted;
      for (; sent < count; sent++) yield `line ${sent} after it`;
    },
  });
  if (!isTold) fail('stopping', "an interruption did not abort the handler's signal; join yours to request.signal");
  if (sent === count) fail('stopping', 'the body ran to its end after an interruption; pass on what a write throws');
}

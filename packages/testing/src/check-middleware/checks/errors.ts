import { type Handler, UsageError } from '@conrack/core';
import { stemsFrom } from '../../error-causes.js';
import type { Fail } from '../failures.js';
import { numberedLines } from '../probe/numbered-lines.js';
import type { Probe } from '../probe/probe-app.js';

const LINES = numberedLines(30).stdout;

/** An error reaches the host, itself or as a cause, and so does what was written before it, unless that is formatted. */
export async function checkErrors({ send }: Probe, fail: Fail, isFormatter: boolean): Promise<void> {
  for (const error of [new Error('the probe failed'), new UsageError('the probe was misused')]) {
    const handlers: Record<string, Handler> = {
      handler: () => Promise.reject(error),
      async *body() {
        yield* LINES.all;
        throw error;
      },
    };
    for (const [place, handler] of Object.entries(handlers)) {
      const result = await send({ handler });
      const what = `${error instanceof UsageError ? 'a UsageError' : 'an error'} thrown in the ${place}`;
      if (!stemsFrom(result.error, error)) fail('errors', `${what} was swallowed; throw it on, or give it as a cause`);
      if (place === 'body' && !isFormatter && LINES.countIn(result.stdout) < LINES.all.length) {
        fail('stdout', `what was written before ${what} was lost`);
      }
    }
  }
}

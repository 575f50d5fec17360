import { inspect } from 'node:util';
import { type Handler, stream, UsageError } from '@conrack/core';
import { stemsFrom } from '../causes.js';
import { numbered } from './lines.js';
import type { Rig } from './rig.js';
import type { Fail } from './settings.js';

const OUT = numbered(7310000, 30);
const ERR = numbered(8420000, 30);
const VALUE_MARK = 9530000;

const REPLIES: Readonly<Record<string, (exitCode: number, value: unknown) => ReturnType<Handler>>> = {
  'a plain reply': (exitCode, value) => ({ stdout: OUT.text, stderr: ERR.text, exitCode, value }),
  'a streamed reply': (exitCode, value) =>
    stream(async ({ out, err }) => {
      for (const [index, line] of OUT.all.entries()) {
        await out.write(line);
        await err.write(ERR.all[index] as string);
      }
      return { exitCode, value };
    }),
};

/** Output, the exit code and the value reach the host. */
export async function checkReplies({ run }: Rig, fail: Fail): Promise<void> {
  for (const [kind, reply] of Object.entries(REPLIES)) {
    for (const exitCode of [0, 3]) {
      const got = await run({ handler: () => reply(exitCode, { answer: VALUE_MARK }) });
      const what = `${kind} with exit code ${exitCode}`;
      for (const [name, lines] of [['stdout', OUT] as const, ['stderr', ERR] as const]) {
        const lost = lines.all.length - lines.foundIn(got[name]);
        if (lost) fail(name, `${lost} of the ${lines.all.length} lines on ${name} of ${what} were lost`);
      }
      if (got.exitCode !== exitCode) fail('exit-code', `${what} ended with exit code ${got.exitCode}`);
      if (!inspect(got.value, { depth: 8 }).includes(`${VALUE_MARK}`)) {
        fail('value', `the value of ${what} became ${inspect(got.value)}`);
      }
    }
  }
  const silent = await run({ handler: () => ({ exitCode: 3 }) });
  if (silent.exitCode !== 3) fail('exit-code', `exit code 3 with no output became ${silent.exitCode}`);
}

/** An error reaches the host, itself or as a cause, and what was written before it does too. */
export async function checkErrors({ run }: Rig, fail: Fail): Promise<void> {
  for (const error of [new Error('the probe failed'), new UsageError('the probe was misused')]) {
    const handlers: Record<string, Handler> = {
      handler: () => Promise.reject(error),
      async *body() {
        yield* OUT.all;
        throw error;
      },
    };
    for (const [place, handler] of Object.entries(handlers)) {
      const got = await run({ handler });
      const what = `${error instanceof UsageError ? 'a UsageError' : 'an error'} thrown in the ${place}`;
      if (!stemsFrom(got.error, error)) fail('errors', `${what} was swallowed; throw it on, or give it as a cause`);
      if (place === 'body' && OUT.foundIn(got.stdout) < OUT.all.length) {
        fail('stdout', `what was written before ${what} was lost`);
      }
    }
  }
}

/** Chunks may be bytes, and the bytes need not be text. */
export async function checkBytes({ run }: Rig, fail: Fail): Promise<void> {
  const got = await run({ handler: () => [new TextEncoder().encode(OUT.text), Uint8Array.of(0xff, 0xfe, 0, 10)] });
  if (got.error !== undefined) fail('bytes', `a body of bytes failed: ${got.stderr.trim()}`);
  else if (/\b108,105,110,101\b|\[object Uint8Array\]/i.test(got.stdout)) fail('bytes', 'bytes were printed as a list');
  else if (OUT.foundIn(got.stdout) < OUT.all.length) fail('bytes', 'lines that were sent as bytes were lost');
}

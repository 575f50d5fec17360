import type { Chunk, Outcome, Write } from '@conrack/core';
import type { FieldCheck } from './field-check.js';

/** A stream is not kept waiting for longer than this, or for more text than this. */
const MAX_WAIT_MS = 200;
const MAX_HELD = 2 ** 20;

/**
 * Runs `print`, and then refuses a name in `--fields` that no record had. While that is in doubt, stdout is held back for
 * a moment, so that a misspelt name usually prints nothing but its error.
 */
export async function withFieldsChecked(
  checkOf: () => FieldCheck | undefined,
  print: (write: Write) => Promise<Outcome>,
  write: Write,
): Promise<Outcome> {
  let held: Chunk[] | undefined = [];
  let heldLength = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function release(): void {
    clearTimeout(timer);
    const chunks = held ?? [];
    held = undefined;
    // `write` is that of a `stream` reply, which keeps chunks in order and reports a failure at the end.
    for (const chunk of chunks) write(chunk);
  }

  function take(chunk: Chunk): ReturnType<Write> {
    if (!held || chunk.stream === 'stderr' || !chunk.data.length) return write(chunk);
    if (!checkOf()?.isInDoubt || heldLength > MAX_HELD) {
      release();
      return write(chunk);
    }
    timer ??= setTimeout(release, MAX_WAIT_MS);
    held.push(chunk);
    heldLength += chunk.data.length;
    return write({ stream: 'stdout', data: '' });
  }

  const outcome = await print(take).catch((error) => {
    release();
    throw error;
  });
  clearTimeout(timer);
  checkOf()?.refuseUnknown();
  release();
  return outcome;
}

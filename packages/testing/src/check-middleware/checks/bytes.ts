import type { Fail } from '../failures.js';
import { numberedLines } from '../probe/numbered-lines.js';
import type { Probe } from '../probe/probe-app.js';

const LINES = numberedLines(30).stdout;
/** What the bytes of the word 'line' become when they are taken for a string. */
const STRINGIFIED_BYTES = /\b108,105,110,101\b|\[object Uint8Array\]/i;

/** Chunks may be bytes, and the bytes need not be text. A formatter need not show a reply that has no value. */
export async function checkBytes({ send }: Probe, fail: Fail, isFormatter: boolean): Promise<void> {
  const { error, stdout, stderr } = await send({
    handler: () => [new TextEncoder().encode(LINES.text), Uint8Array.of(0xff, 0xfe, 0, 10)],
  });
  if (error !== undefined) fail('bytes', `a body of bytes failed: ${stderr.trim()}`);
  else if (STRINGIFIED_BYTES.test(stdout)) fail('bytes', 'bytes were printed as a list');
  else if (!isFormatter && LINES.countIn(stdout) < LINES.all.length)
    fail('bytes', 'lines that were sent as bytes were lost');
}

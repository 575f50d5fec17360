import type { Fail } from '../failures.js';
import type { Probe } from '../probe/probe-app.js';

/** Whether a plain request gets to the handler and back. Nothing more can be learned of a middleware that stops it. */
export async function checkNext({ send }: Probe, fail: Fail): Promise<boolean> {
  const { requests, error, exitCode, stderr } = await send({ handler: () => 'probe' });
  const ending = stderr ? `exit code ${exitCode}, ${JSON.stringify(stderr.trim())}` : `exit code ${exitCode}`;
  if (!requests.length) {
    fail('next', `a plain request did not reach the handler (${ending}); give what it needs in args, env or use`);
    return false;
  }
  if (error !== undefined) {
    fail('next', `a plain request failed (${ending})`);
    return false;
  }
  return true;
}

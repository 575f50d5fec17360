import { inspect } from 'node:util';
import { type Reply, stream } from '@conrack/core';
import type { Fail } from '../failures.js';
import { numberedLines, STREAMS } from '../probe/numbered-lines.js';
import type { Probe } from '../probe/probe-app.js';

const LINE_COUNT = 30;
const LINES = numberedLines(LINE_COUNT);
const VALUE_NUMBER = 9530000;

const REPLIES: Readonly<Record<string, (exitCode: number, value: unknown) => Reply>> = {
  'a plain reply': (exitCode, value) => ({ stdout: LINES.stdout.text, stderr: LINES.stderr.text, exitCode, value }),
  'a streamed reply': (exitCode, value) =>
    stream(async ({ out, err }) => {
      for (const [index, line] of LINES.stdout.all.entries()) {
        await out.write(line);
        await err.write(LINES.stderr.all[index] as string);
      }
      return { exitCode, value };
    }),
};

const FORMATTER_ADVICE = ', and its value was printed; if that is the purpose, give the setting formatter: true';

/**
 * The checks `stdout`, `stderr`, `exit-code` and `value`: each of these reaches the host. A formatter may print the
 * value in place of stdout.
 */
export async function checkReplies({ send }: Probe, fail: Fail, isFormatter: boolean): Promise<void> {
  for (const [kind, reply] of Object.entries(REPLIES)) {
    for (const exitCode of [0, 3]) {
      const result = await send({ handler: () => reply(exitCode, { answer: VALUE_NUMBER }) });
      const what = `${kind} with exit code ${exitCode}`;
      for (const name of STREAMS) {
        const lost = LINE_COUNT - LINES[name].countIn(result[name]);
        const showsValue = name === 'stdout' && result.stdout.includes(String(VALUE_NUMBER));
        if (!lost || (showsValue && isFormatter)) continue;
        const advice = showsValue ? FORMATTER_ADVICE : '';
        fail(name, `${lost} of the ${LINE_COUNT} lines on ${name} of ${what} were lost${advice}`);
      }
      if (result.exitCode !== exitCode) fail('exit-code', `${what} ended with exit code ${result.exitCode}`);
      if (!inspect(result.value, { depth: 8 }).includes(String(VALUE_NUMBER))) {
        fail('value', `the value of ${what} became ${inspect(result.value)}`);
      }
    }
  }
  const silent = await send({ handler: () => ({ exitCode: 3 }) });
  if (silent.exitCode !== 3) fail('exit-code', `exit code 3 with no output became ${silent.exitCode}`);
}

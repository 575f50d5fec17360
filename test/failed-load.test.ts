import { createApp } from '@conrack/core';
import { json } from '@conrack/mw-decorate';
import { output } from '@conrack/mw-output';
import { standard } from '@conrack/standard';
import { describe, expect, test } from 'vitest';

describe.each([
  ['json()', [json()], ['--json']],
  ['output()', [output()], ['--format', 'json']],
  ['both', [json(), output()], ['--json']],
])('with %s, a command that fails to load', (_, use, flags) => {
  const commands = { greet: { load: () => Promise.reject(new Error('gone')) } };
  const app = createApp({ name: 'tool', version: '1', use: [standard(), use], commands });

  test('is reported once', async () => {
    const stderr = "tool: cannot load command 'greet'\n  caused by: gone\n";
    expect(await app.invoke(['greet', 'Ada'])).toMatchObject({ stdout: '', stderr, exitCode: 1 });
  });

  test('is reported as JSON when that is asked for', async () => {
    const { stderr, exitCode } = await app.invoke(['greet', 'Ada', ...flags]);
    expect([JSON.parse(stderr).error.message, exitCode]).toEqual([expect.stringContaining('cannot load'), 1]);
  });
});

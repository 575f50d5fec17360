import { completion } from '@conrack/mw-completion';
import { config } from '@conrack/mw-config';
import { questions } from '@conrack/mw-prompt';
import { createApp, duration, standard } from '@conrack/standard';
import { expect, test } from 'vitest';
import { scratch } from '../../../test/support/site.js';

const go = {
  use: [questions],
  options: {
    wait: { type: duration, default: 90_000 },
    branch: { defaultFrom: () => 'main', defaultText: 'the current one' },
    target: { positional: true, required: true, complete: ({ options }) => [`${options.branch}-1`] },
  },
  run: ({ data }) => data.confirm('Go?'),
};
const app = createApp({
  name: 'tool',
  version: '1',
  use: [
    standard({ options: { envPrefix: 'T' } }),
    config({ command: true, profiles: true, dotenv: 'all' }),
    completion(),
  ],
  commands: { go },
});
const { dir } = scratch({ '.env': 'T_YES=1\n' });
const run = (line, env) => app.invoke(line.split(' '), { cwd: dir, env: { XDG_CONFIG_HOME: dir, ...env } });

test('a list shows a default as it is typed or described', async () => {
  for (const line of ['go --show-config', 'config list']) {
    expect((await run(line)).stdout).toMatch(/wait +"1m30s" +default\n.*branch +the current one +default/);
  }
});

test('get and Tab have the default that a run would work out', async () => {
  expect((await run('config get go.branch')).stdout).toBe('main\n');
  expect((await run('--conrack-complete fish', { CONRACK_COMPLETE_LINE: 'tool go m' })).stdout).toContain('main-1');
});

test("a .env file cannot agree in the user's place", async () => {
  expect((await run('go x')).stderr).toContain('give --yes');
});

test('an unknown profile says how to make one', async () => {
  expect((await run('go x --profile new')).stderr).toContain("hint: 'tool config set <key> <value> --profile <name>'");
});

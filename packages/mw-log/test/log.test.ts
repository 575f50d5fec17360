import { log } from '@conrack/mw-log';
import { output } from '@conrack/mw-output';
import { indicators } from '@conrack/mw-prompt';
import { createApp, standard } from '@conrack/standard';
import { fakeTerminal } from '@conrack/testing';
import { expect, test } from 'vitest';

function chatty({ data }) {
  for (const level of ['debug', 'info', 'warn', 'error']) data.log[level](`at ${level}`);
  return 'done';
}

const token = { name: 'auth', options: { token: { secret: true } } };

function run(command, line = '', { use = [log()], ...init } = {}) {
  const again = ({ dispatch }) => dispatch({ command: 'go' });
  const app = createApp({
    name: 'tool',
    version: '1.0.0',
    use: [standard({ options: { envPrefix: 'T' } }), token, use],
    commands: { go: command, again },
  });
  return app.invoke((line.startsWith('again') ? line : `go ${line}`).split(' ').filter(Boolean), init);
}

const [DEBUG, INFO, ALWAYS] = [
  'tool: debug: at debug\n',
  'at info\n',
  'tool: warning: at warn\ntool: error: at error\n',
];

test.each([
  ['', {}, INFO + ALWAYS],
  ['-v', {}, DEBUG + INFO + ALWAYS],
  ['-q', {}, ALWAYS],
  ['--verbose', { T_QUIET: '1' }, DEBUG + INFO + ALWAYS],
  ['again -q', {}, ALWAYS],
])('%j with %j', async (line, env, stderr) => {
  expect(await run(chatty, line, { env })).toMatchObject({ stdout: 'done\n', stderr, exitCode: 0 });
});

test('the two flags conflict', async () => expect((await run(chatty, '-v -q')).error.code).toBe('conflict'));

test("it works in a command's use, beside the app's, and with other flags", async () => {
  expect((await run({ use: [log()], run: chatty }, '-q', { use: [] })).stderr).toBe(ALWAYS);
  expect((await run({ use: [log()], run: chatty }, '-q')).stderr).toBe(ALWAYS);
  expect((await run(chatty, '-v', { use: [log({ verbose: { short: false } })] })).stdout).toBe('tool 1.0.0\n');
  expect((await run(chatty, '-s', { use: [log({ quiet: { short: 's' } })] })).stderr).toBe(ALWAYS);
});

test.each([[[log(), output()]], [[output(), log()]]])('lines are JSON when errors are: %#', async (use) => {
  for (const init of [
    { use, env: { T_FORMAT: 'json' } },
    { use, env: { T_FORMAT: 'ndjson' } },
  ]) {
    expect((await run(chatty, '-q', init)).stderr).toBe(
      '{"level":"warn","message":"at warn"}\n{"level":"error","message":"at error"}\n',
    );
  }
  expect((await run(chatty, '-q --format csv', { use })).stderr).toBe(ALWAYS);
});

test("a secret, a terminal code and an error's fields stay out of a line", async () => {
  const failure = Object.assign(new Error('refused'), { headers: 'private' });
  const command = ({ data, options }) => data.log.info('sent', { token: options.token }, '\x1b[2J\x07', failure);
  expect((await run(command, '--token hunter2')).stderr).toBe("sent { token: '***' } \\x07 refused\n");
});

test('--verbose shows the stack of an error, in JSON too, and of a command that fails to load', async () => {
  const fail = () => Promise.reject(new Error('boom'));
  expect((await run(fail)).stderr).toBe('tool: boom\n');
  expect((await run(fail, '-v')).stderr).toMatch(/boom\n +at /);
  expect((await run({ load: fail }, '--verbose')).stderr).toMatch(/boom\n +at /);
  const { stderr } = await run(fail, '-v --format json', { use: [log(), output()] });
  expect(JSON.parse(stderr).error.stack).toMatch(/boom\n +at /);
});

test('a line goes above a spinner at once, and --quiet stops indicators', async () => {
  for (const [line, screen] of [
    ['', /^tool: warning: careful\n\S Working$/],
    ['-q', /^tool: warning: careful$/],
  ]) {
    const fake = fakeTerminal();
    async function command({ data }) {
      await data.step('Working', async () => {
        data.log.warn('careful');
        await fake.waitFor(screen);
      });
    }
    const { exitCode } = await run({ use: [log()], run: command }, line, { use: [indicators], ...fake });
    expect(exitCode).toBe(0);
  }
});

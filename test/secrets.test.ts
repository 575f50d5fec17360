import { execFileSync } from 'node:child_process';
import { json } from '@conrack/mw-decorate';
import { createApp, standard } from '@conrack/standard';
import { expect, test } from 'vitest';
import { node, site } from './support/site.js';

const TOKEN = 'hunter2 "&ü';
const appOf = (run) =>
  createApp({ name: 'tool', use: [standard(), json()], options: { token: { secret: true, env: 'TOKEN' } }, run });
const fail = (message) => {
  throw new Error(message);
};

test.each([
  ['a failed program', ({ options }) => execFileSync('false', [options.token])],
  ['JSON in a message', ({ options }) => fail(JSON.stringify(options))],
  ['a URL', ({ options }) => fail(`GET /?t=${encodeURIComponent(options.token)}`)],
  ['a notice', ({ options, host }) => host.notify(`using ${options.token}\n`)],
  ['an error in clean-up', ({ options, onClose }) => onClose(() => fail(options.token))],
])('a secret is masked in %s', async (_, run) => {
  for (const [args, env] of [
    [['--token', TOKEN], {}],
    [['--json'], { TOKEN }],
    [[], { TOKEN, CONRACK_DEBUG: '1' }],
  ]) {
    const { stderr } = await appOf(run).invoke(args, { env });
    expect(stderr).toContain('***');
    expect(stderr).not.toContain('hunter2');
  }
});

test('a secret is masked in progress, and left in the output that the command chose to give', async () => {
  const reports = [];
  const run = ({ host, options }) => host.reportProgress({ text: options.token, done: 1 }) ?? options.token;
  const host = { notify() {}, reportProgress: (report) => void reports.push(report) };
  const { stdout } = await (await appOf(run).handle({ args: ['--token', TOKEN], host })).read();
  expect({ stdout, reports }).toEqual({ stdout: `${TOKEN}\n`, reports: [{ text: '***', done: 1 }] });
});

test('a secret is masked in an error that comes after the run', () => {
  const folder = site({
    'tool.mjs': `import { createApp, standard } from '@conrack/standard';
      const run = ({ options }) => void setTimeout(() => { throw new Error('bad ' + options.token); }, 20);
      await createApp({ name: 'tool', use: [standard()], options: { token: { secret: true } }, run }).main();`,
  });
  expect(node(folder.path('tool.mjs'), ['--token', TOKEN])).toMatchObject({ stderr: 'tool: bad ***\n', status: 1 });
});

test.each([
  ['stray', "unexpected argument 'stray'"],
  ['--nope --other', "unknown option '--other'"],
  ['--token hunter2', "'--token' cannot be given"],
  ['--tokn hunter2', "'--tokn'"],
  ['--tokenhunter2', 'not shown'],
  ['token=hunter2', 'not shown'],
])('a secret that cannot be typed hides only what stands by its name: %s', async (line, shown) => {
  const options = { token: { secret: true, env: 'TOKEN', from: ['env'] } };
  const tool = createApp({ name: 'tool', version: '1', use: [standard()], options, run() {} });
  const { stderr } = await tool.invoke(line.split(' '));
  expect(stderr).toContain(shown);
  expect(stderr).not.toContain('hunter2');
});

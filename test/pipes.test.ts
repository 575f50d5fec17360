// A pipe can be read only once, but a session asks for its config and argument files again for each line or call.
import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { site } from './support/site.js';

const folder = site({
  'tool.mjs': `import { createApp } from '@conrack/core';
    const names = ['options', 'commands', 'config', 'argfile', 'repl'];
    const use = await Promise.all(names.map(async (name) => (await import('@conrack/mw-' + name)).default()));
    const { mcp } = await import('@conrack/mw-mcp');
    const show = { options: { stage: { default: 'live' } }, run: ({ options }) => 'stage=' + options.stage };
    await createApp({ name: 'tool', use: [use, mcp({ expose: 'all' })], commands: { show } }).main();`,
});

const call = (id) => `${JSON.stringify({ jsonrpc: '2.0', id, method: 'tools/call', params: { name: 'show' } })}\n`;
const CONFIG = "<(echo 'show: {stage: test}')";

describe.skipIf(process.platform === 'win32')('a pipe holds for the whole session', () => {
  test.each([
    [`--config ${CONFIG} repl`, 'show\nshow\n'],
    [`--config ${CONFIG} mcp`, call(1) + call(2)],
    [`--config=${CONFIG} mcp`, call(1) + call(2)],
    [`@<(echo --config /dev/fd/9 mcp) 9< ${CONFIG}`, call(1) + call(2)],
    [`repl 9< ${CONFIG}`, 'show --config /dev/fd/9\n'.repeat(2)],
    ['repl 9< <(echo --stage test)', 'show @/dev/fd/9\n'.repeat(2)],
  ])('tool %s', (line, input) => {
    const args = ['--norc', '-c', `exec "$0" tool.mjs ${line}`, process.execPath];
    const { stdout, stderr } = spawnSync('bash', args, { cwd: folder.dir, input, encoding: 'utf8' });
    expect([stdout.match(/stage=\w+/g), stderr]).toEqual([['stage=test', 'stage=test'], '']);
  });
});

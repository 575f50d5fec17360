import { stripVTControlCharacters } from 'node:util';
import { json } from '@conrack/mw-decorate';
import { mcp } from '@conrack/mw-mcp';
import { createApp, standard, UsageError } from '@conrack/standard';
import { expect, test } from 'vitest';

const appOf = (error, fields) =>
  createApp({
    name: 'tool',
    version: '1',
    use: [standard(), json(), mcp({ expose: 'all' })],
    commands: { go: { options: { mode: { choices: ['fast'] } }, run: () => Promise.reject(error) } },
    ...fields,
  });
const hinted = Object.assign(new Error('not logged in'), { hint: "run 'tool login'" });

test.each([
  [hinted, "tool: not logged in\nhint: run 'tool login'\n"],
  [new Error('failed', { cause: hinted }), "tool: failed\n  caused by: not logged in\nhint: run 'tool login'\n"],
  [new UsageError('no', { hint: 'a\x1b' }), "tool: no\nhint: a\\x1b\nTry 'tool go --help' for more information.\n"],
  [Object.assign(new Error('odd'), { hint: 7 }), 'tool: odd\n'],
])('the hint of %s', async (error, stderr) => expect((await appOf(error).invoke(['go'])).stderr).toBe(stderr));

test('a hint is kept in JSON and under MCP', async () => {
  const app = appOf(new Error('failed', { cause: hinted }));
  expect(JSON.parse((await app.invoke(['go', '--json'])).stderr).error.hint).toBe("run 'tool login'");
  const stdin = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'tools/call', params: { name: 'go' } });
  expect((await app.invoke(['mcp'], { stdin })).stdout).toContain("hint: run 'tool login'");
});

test.each([
  ['og', "'og'", "'go'"],
  ['go --mdoe', "'--mdoe'", "'--mode'"],
  ['go --mode fsat', "'fsat'", "'fast'"],
])('with colour, the label, the fault and the suggestion of %j stand out', async (line, fault, suggestion) => {
  const { stderr } = await appOf().invoke(line.split(' '), { color: true });
  for (const part of ['\x1b[1;31mtool:', `\x1b[33m${fault}`, `\x1b[32m${suggestion}`]) expect(stderr).toContain(part);
  expect(stripVTControlCharacters(stderr)).toBe((await appOf().invoke(line.split(' '))).stderr);
});

test.each([['https://example.com/bugs'], [{ url: 'https://example.com/bugs' }]])('a bug names %j', async (bugs) => {
  const stderrOf = async (error) => (await appOf(error, { package: { bugs } }).invoke(['go'])).stderr;
  expect(await stderrOf(new TypeError('x'))).toContain('Please report it to https://example.com/bugs\n');
  expect(await stderrOf(new Error('busy'))).toBe('tool: busy\n');
});

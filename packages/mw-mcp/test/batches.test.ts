import { expect, test } from 'vitest';
import { appOf, calling } from './in-process-client.js';

const app = appOf({ expose: 'all' }, { commands: { hi: () => 'hi', stuck: () => new Promise(() => {}) } });
const message = (id, fields) => ({ jsonrpc: '2.0', id, ...fields });
const opening = (protocolVersion) =>
  message(0, {
    method: 'initialize',
    params: { protocolVersion, capabilities: {}, clientInfo: { name: 'test', version: '1' } },
  });
const INITIALIZED = message(undefined, { method: 'notifications/initialized' });

/** What the server answers after the opening, with each answer as its id and any error code. */
async function answersTo(sent, version = '2025-03-26') {
  const stdin = [opening(version), ...sent].map((each) => `${JSON.stringify(each)}\n`);
  const { stdout } = await app.invoke(['mcp'], { stdin });
  const brief = ({ id = '', error }) => `${id}${error?.code ?? ''}`;
  return stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
    .filter(({ id }) => id !== 0)
    .map((answer) => (Array.isArray(answer) ? answer.map(brief).sort() : brief(answer)));
}

test('a batch gets its answers in one array', async () => {
  const batch = [INITIALIZED, message(1, calling('hi')), message(2, { method: 'ping' }), message(3, calling('no'))];
  expect(await answersTo([batch])).toEqual([['1', '2', '3-32602']]);
});

test('a batch of notifications gets no answer, and an empty one an error', async () => {
  expect(await answersTo([[INITIALIZED], []])).toEqual(['-32600']);
});

test('a bad item fails alone', async () => {
  const ping = message(1, { method: 'ping' });
  expect(await answersTo([[5], [ping, ping, { ...opening('2025-03-26'), id: 2 }]])).toEqual([
    ['-32600'],
    ['1', '1-32600', '2-32600'],
  ]);
});

test('a request that is cancelled, or never ends, does not hold the others back', async () => {
  const batch = [message(1, calling('stuck')), message(2, calling('hi'))];
  const cancel = message(undefined, { method: 'notifications/cancelled', params: { requestId: 1 } });
  expect(await answersTo([batch, cancel])).toEqual([['2']]);
  expect(await answersTo([batch])).toEqual([['2']]);
});

test('other versions have no batches', async () => {
  expect(await answersTo([[message(1, calling('hi'))]], '2025-06-18')).toEqual(['-32600']);
});

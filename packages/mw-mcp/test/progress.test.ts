import { indicators } from '@conrack/mw-prompt';
import { expect, test } from 'vitest';
import { appOf, calling, exchange } from './in-process-client.js';

async function noticesOf(run, _meta = { progressToken: 0 }) {
  const app = appOf({ expose: 'all' }, { use: [indicators], commands: { it: run } });
  const { method, params } = calling('it');
  const { notifications, results } = await exchange(app, [{ method, params: { ...params, _meta } }]);
  expect(results).toEqual([{ content: [{ type: 'text', text: '' }] }]);
  return notifications.map((notification) => notification.params);
}

async function copy({ data }) {
  const bar = await data.progress('\x1b[1mCopying\x1b[0m', 2);
  bar.advance();
  bar.advance(5);
  bar.stop('Done');
}

test('a bar reaches a client that has sent a token, and no other', async () => {
  const notices = [0, 1, 2].map((progress) => ({ progressToken: 0, progress, total: 2, message: 'Copying' }));
  expect(await noticesOf(copy)).toEqual(notices);
  expect(await noticesOf(copy, {})).toEqual([]);
});

test('progress always increases, through spinners and several bars', async () => {
  const notices = await noticesOf(async (request) => {
    const spinner = await request.data.spinner('Looking');
    spinner.update('Still looking');
    spinner.stop();
    await copy(request);
    await copy(request);
  });
  const amounts = notices.map(({ progress }) => progress);
  expect(amounts).toEqual([...new Set(amounts)].sort((one, other) => one - other));
  expect(notices[1]).toEqual({ progressToken: 0, progress: 0.001, message: 'Still looking' });
  expect(notices.at(-1)).toMatchObject({ progress: 4, total: 4 });
});

test('a flood is thinned, and its last state is sent', async () => {
  const total = 100_000;
  const notices = await noticesOf(async ({ data }) => {
    const bar = await data.progress('Counting', total);
    for (let count = 0; count < total; count++) bar.advance();
  });
  expect(notices.length).toBeLessThan(1000);
  expect(notices.at(-1)).toMatchObject({ progress: total, total });
});

import { expect, test } from 'vitest';
import { onTerminal } from '../../../test/support/pty.js';
import { script } from './programs.js';

test('on Windows the terminal is not being read while it leaves raw mode, and is read again afterwards', async () => {
  const file = script(`
    Object.defineProperty(process, 'platform', { value: 'win32' });
    async function run({ host }) {
      const { input } = host.openTerminal();
      input.setRawMode(true);
      const line = new Promise((done) => input.once('data', done));
      await sleep(1);
      const calls = [];
      for (const name of ['readStop', 'setRawMode']) {
        const original = input._handle[name];
        input._handle[name] = (...args) => (calls.push(name), original.apply(input._handle, args));
      }
      input.setRawMode(false);
      say(calls.join(' then '));
      say('got ' + (await line));
      input.pause();
    }
    await createApp({ name: 'tool', run }).main();`);
  const { waitFor, type, exited } = onTerminal(process.execPath, [file]);
  expect(await waitFor('setRawMode')).toBe('readStop then setRawMode');
  type('more\r');
  await waitFor('got more');
  expect((await exited).exitCode).toBe(0);
});

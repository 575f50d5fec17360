/** The source of a module whose `app` reads stdin, dispatches, fails and cleans up, and needs nothing of Node. */
export const APP = `
import { createApp } from '@conrack/core';
import { commands } from '@conrack/mw-commands';
import { json } from '@conrack/mw-decorate';
import { help } from '@conrack/mw-help';
import { options } from '@conrack/mw-options';
const app = createApp({
  name: 'tool',
  use: [options(), commands(), help(), json(), async (_, next) => (await next()).mapLines((line) => line.toUpperCase())],
  commands: {
    say: { options: { n: { type: 'integer' } }, async *run({ stdin, signal, onClose }) { onClose(() => signal.aborted); yield* stdin.lines(); } },
    again: ({ dispatch }) => dispatch({ args: ['say'] }),
    fail: () => Promise.reject(new Error('boom')),
  },
});
`;

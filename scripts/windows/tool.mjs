// An app for the features that the demo does not use.
import fs from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { createApp, defineCommand, defineMiddleware } from '@conrack/core';
import { capture } from '@conrack/mw-capture';
import { commands } from '@conrack/mw-commands';
import { mcp } from '@conrack/mw-mcp';
import { options } from '@conrack/mw-options';
import { indicators, prompt } from '@conrack/mw-prompt';
import { repl } from '@conrack/mw-repl';
import { external, spawn } from '@conrack/mw-spawn';

const mark = defineMiddleware({
  name: 'mark',
  run: async (_, next) => (await next()).mapLines((line) => `> ${line}`),
});

await createApp({
  name: 'tool',
  use: [options(), commands(), capture(), external(), prompt(), repl(), mcp({ expose: 'all' })],
  commands: {
    paths: defineCommand({
      options: { files: { type: 'file', positional: true, multiple: true }, out: { type: 'path', env: 'TOOL_OUT' } },
      run: ({ options }) => JSON.stringify([...options.files, options.out].filter(Boolean)),
    }),
    captured: {
      use: [mark],
      async run() {
        console.log('één');
        fs.writeSync(1, 'fd\n');
        await pipeline(process.stdin, process.stdout);
        process.exit(3);
      },
    },
    run: defineCommand({
      options: { words: { positional: true, multiple: true }, interactive: { type: 'boolean' } },
      run(request) {
        const [command = '', ...args] = request.options.words;
        return spawn(request, command, args, { interactive: request.options.interactive });
      },
    }),
    noisy() {
      process.getBuiltinModule('node:child_process').execSync('echo noise', { stdio: 'inherit' });
      return `parent ${process.ppid}`;
    },
    login: defineCommand({
      options: {
        user: { required: true, description: 'Who' },
        token: { required: true, secret: true, description: 'Secret' },
      },
      run: ({ options }) => `${options.user} gave ${options.token.length} characters`,
    }),
    wait: defineCommand({
      use: [indicators],
      async run({ data, host, onClose, signal }) {
        onClose(({ exitCode }) => host.notify(`closed ${exitCode}\n`));
        await data.spinner('Waiting');
        await sleep(600_000, undefined, { signal });
      },
    }),
  },
}).main();

// The app that the stored fixtures belong to. They name its commands and options, so it may gain some but lose none.
import { loadStack } from '@conrack/compose';
import { createApp } from '@conrack/core';
import { argfile } from '@conrack/mw-argfile';
import { commands } from '@conrack/mw-commands';
import { config } from '@conrack/mw-config';
import { options } from '@conrack/mw-options';
import { repl } from '@conrack/mw-repl';

/** Prints as JSON what a command got from any source but a default, and with `TOOL_ORIGINS` where each came from. */
function show({ command, args, options: values, sources, data, env }) {
  const given = Object.entries(sources).filter(([key, { kind }]) => kind !== 'default' && key !== 'config');
  const shown = Object.fromEntries(given.map(([key, { origin }]) => [key, env.TOOL_ORIGINS ? origin : values[key]]));
  return JSON.stringify(
    { command: command.path.join(' '), ...shown, logLevel: data.logLevel, args: command.raw ? args : undefined },
    toJson,
  );
}

const toJson = (_key, value) => (typeof value === 'bigint' ? `${value}n` : value);

const log = {
  name: 'log',
  options: { level: {} },
  run: ({ options }, next) => next({ data: { logLevel: options.level } }),
};

const send = {
  aliases: ['post'],
  options: {
    files: { positional: true, multiple: true },
    subject: { short: 's', aliases: ['title'] },
    text: { multiple: true },
    to: { multiple: true, separator: ',' },
    header: { dictionary: true },
    retries: { type: 'integer' },
    ratio: { type: 'number' },
    id: { type: 'bigint' },
    at: { type: 'date' },
    dryRun: { type: 'boolean' },
    sign: { type: 'boolean', default: true },
    verbose: { type: 'count', short: 'v' },
    color: { choices: ['always', 'never'], implied: 'always' },
    size: { type: 'integer', multiple: true, greedy: true },
    sender: { env: 'TOOL_SENDER' },
    token: { secret: true },
  },
  run: show,
};

await createApp({
  name: 'tool',
  use: [
    options({ dialect: process.env.TOOL_DIALECT, locale: process.env.TOOL_LOCALE }),
    commands(),
    config({ project: ['send.retries'], command: !!process.env.TOOL_STORE, profiles: !!process.env.TOOL_STORE }),
    argfile({
      link: { scheme: 'tool', commands: { send: ['subject', 'text', 'dryRun', 'sign'], 'remote add': ['url'] } },
    }),
    repl(),
    log,
    await loadStack({ from: import.meta.url, user: true }),
  ],
  commands: {
    send,
    remote: { commands: { add: { options: { url: {}, level: { type: 'integer' } }, run: show } } },
    exec: { options: { words: { positional: true, multiple: true, rest: true } }, run: show },
    say: { raw: true, run: show },
  },
}).main();

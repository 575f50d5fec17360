import { createApp } from '@conrack/core';
import { commands } from '@conrack/mw-commands';
import { help } from '@conrack/mw-help';
import { options } from '@conrack/mw-options';
import repl from '../src/index.js';

export const greet = {
  description: 'Greet someone',
  aliases: ['hi'],
  options: { name: { positional: true, required: true }, loud: { type: 'boolean' } },
  run: ({ options }) => `Hello ${options.name}${options.loud ? '!' : ''}`,
};
export const say = {
  description: 'Say it',
  order: -1,
  raw: true,
  run: ({ args, line }) => JSON.stringify([args, line]),
};
const fail = () => {
  throw Object.assign(new Error('broken'), { exitCode: 7 });
};

export const appOf = (more = {}, use = [options(), commands(), help(), repl()]) =>
  createApp({ name: 'tool', use, commands: { greet, say, fail: { hidden: true, run: fail }, ...more } });
export const run = (stdin, app = appOf(), args = ['repl']) => app.invoke(args, { stdin });

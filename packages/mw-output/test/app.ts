import { createApp } from '@conrack/core';
import { commands } from '@conrack/mw-commands';
import { options } from '@conrack/mw-options';
import { output } from '@conrack/mw-output';

export const JOBS = [
  { id: 1, note: 'a, "b"', owner: { name: '日本', id: 3 } },
  { id: -20, note: '=1+1', owner: { name: 'Ada', id: 4 } },
];

/** Runs `tool list <line>`, where `list` is this command or handler. */
export function run(list, line = '', { use = [output()], ...init } = {}) {
  const app = createApp({
    name: 'tool',
    version: '1.0.0',
    use: [options({ envPrefix: 'T' }), commands(), use],
    commands: { list },
  });
  return app.invoke(['list', ...line.split(' ').filter(Boolean)], init);
}

export const stdoutOf = async (...args) => (await run(...args)).stdout;

export const onTerminal = (columns) => ({ terminal: { stdout: true }, color: false, columns });

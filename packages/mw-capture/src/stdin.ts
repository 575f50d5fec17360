import type { CliRequest } from '@conrack/core';

const streams = new WeakMap<CliRequest['stdin'], unknown>();

/** What stands in for `process.stdin`. At a terminal it is the keyboard itself, which prompts need for raw mode. */
export function stdinOf({ stdin, terminal, host }: CliRequest): unknown {
  const keyboard = terminal.stdin ? host.openTerminal?.()?.input : undefined;
  if (keyboard) return keyboard;
  if (!streams.has(stdin)) {
    const { Readable } = process.getBuiltinModule('stream');
    const stream = Readable.from(stdin, { objectMode: false });
    // Programs read the descriptor through `fd`, and let go of the stream with `unref`.
    streams.set(stdin, Object.assign(stream, { fd: 0, ref: () => stream, unref: () => stream }));
  }
  return streams.get(stdin);
}

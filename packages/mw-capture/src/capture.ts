import type { CliRequest, Middleware } from '@conrack/core';
import { CapturedRun } from './captured-run.js';

const saysEarly = ({ meta }: Pick<Middleware, 'meta'>): boolean =>
  !!(meta?.capture as { early?: boolean } | undefined)?.early;

/**
 * Whether the handler can wait until its response is read. What it prints then leaves at once, even if it goes on to
 * block the thread. That is so when nothing above it acts on how `next()` settles, and someone is sure to read.
 */
function canRespondEarly({ command, parent }: CliRequest): boolean {
  return (!parent || saysEarly(parent.command)) && command.stack.every((each) => !each.run || saysEarly(each));
}

/** Makes what code does to `console` and `process` part of its request: its output, exit code and input. */
export function capture(): Middleware {
  return {
    name: 'capture',
    meta: { capture: { early: true } },
    // What the middleware below print joins the body here. What the handler prints joins it inside them all.
    run: (request, next) => new CapturedRun(request, next).start(),
    services: {
      async wrapHandler(request, run) {
        const captured = new CapturedRun(request, run);
        return canRespondEarly(request) ? captured.response() : captured.start();
      },
    },
  };
}

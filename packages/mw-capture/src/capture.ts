import { isForMachine, type Middleware } from '@conrack/core';
import { CapturedRun } from './captured-run.js';

/**
 * Lets ordinary Node code run as a command: what it prints becomes the response, and `process.exit()` ends only the
 * request.
 */
export function capture(): Middleware {
  return {
    name: 'capture',
    passive: true,
    // What the middleware below print joins the body here. What the handler prints joins it inside them all.
    run: (request, next) =>
      new CapturedRun(request, next, () => ({ stream: isForMachine(request) ? 'stderr' : 'stdout' })).start(),
    services: {
      async wrapHandler(request, run, canWait) {
        const captured = new CapturedRun(request, run, () => ({ stream: 'stdout', logged: true }));
        // A handler that starts when its response is read has a reader for what it prints, even if it then blocks.
        return canWait ? captured.response() : captured.start();
      },
    },
  };
}

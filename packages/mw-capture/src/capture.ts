import { type CliRequest, isForMachine, type Middleware } from '@conrack/core';
import { CapturedRun } from './captured-run.js';

/**
 * Lets ordinary Node code run as a command: what it prints becomes the response, and `process.exit()` ends only the
 * request.
 */
export function capture(): Middleware {
  const hasCodeInside = ({ command: { stack } }: CliRequest): boolean =>
    stack
      .slice(stack.findIndex(({ services }) => services === middleware.services) + 1)
      .some(({ run, provide }) => run ?? provide);

  const middleware: Middleware = {
    name: 'capture',
    passive: true,
    // What the middleware below print joins the body here. What the handler prints joins it inside them all.
    run(request, next) {
      if (!hasCodeInside(request)) return next();
      return new CapturedRun(request, next, () => ({ stream: isForMachine(request) ? 'stderr' : 'stdout' })).start();
    },
    services: {
      async wrapHandler(request, run) {
        const captured = new CapturedRun(request, run, () => ({ stream: 'stdout', logged: true }));
        // A handler that starts when its response is read has a reader for what it prints, even if it then blocks.
        return request.standing?.().canWait ? captured.response() : captured.start();
      },
    },
  };
  return middleware;
}

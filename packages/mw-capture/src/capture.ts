import type { CliRequest, Middleware } from '@conrack/core';
import { CapturedRun } from './captured-run.js';

/** What a middleware or a command may say under `meta.capture`. */
interface CaptureMeta {
  readonly early?: boolean;
  /** Whether it makes this request's stdout a document, which other middleware must not print into. */
  readonly ownsStdout?: (request: CliRequest) => boolean;
}

const metaOf = ({ meta }: Pick<Middleware, 'meta'>): CaptureMeta => meta?.capture ?? {};

/**
 * Whether the handler can wait until its response is read. What it prints then leaves at once, even if it goes on to
 * block the thread. That is so when nothing above it acts on how `next()` settles, and someone is sure to read.
 */
function canRespondEarly({ command, parent }: CliRequest): boolean {
  const isRead = !parent || !!metaOf(parent.command).early;
  return isRead && command.stack.every((each) => !each.run || metaOf(each).early);
}

const isStdoutOwned = (request: CliRequest): boolean =>
  request.command.stack.some((each) => metaOf(each).ownsStdout?.(request));

/**
 * Lets ordinary Node code run as a command: what it prints becomes the response, and `process.exit()` ends only the
 * request.
 */
export function capture(): Middleware {
  /** The requests whose handler has printed on stdout. Each is known by its `onClose`, which `next` never replaces. */
  const printed = new WeakSet<CliRequest['onClose']>();
  return {
    name: 'capture',
    meta: { capture: { early: true } },
    // What the middleware below print joins the body here. What the handler prints joins it inside them all.
    run: (request, next) =>
      new CapturedRun(request, next, () => (isStdoutOwned(request) ? 'stderr' : 'stdout')).start(),
    services: {
      async wrapHandler(request, run) {
        const captured = new CapturedRun(request, run, () => {
          printed.add(request.onClose);
          return 'stdout';
        });
        return canRespondEarly(request) ? captured.response() : captured.start();
      },
      hasPrinted: ({ onClose }: CliRequest): boolean => printed.has(onClose),
    },
  };
}

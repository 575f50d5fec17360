import type { Chunk, Host, Middleware } from '@conrack/core';
import { isOnProcess } from '../process-host.js';

/** Tells spinners that this chunk is coming, and then sends all notices to `take` until the returned function is called. */
export type DivertNotices = (chunk: Chunk, take: Host['notify']) => () => void;

const DIVERT = Symbol('divert notices');

type DivertibleHost = Host & { readonly [DIVERT]?: DivertNotices };

function divertible(host: Host): DivertibleHost {
  const listeners = new Set<(chunk: Chunk) => void>();
  let notify = host.notify;
  return {
    ...host,
    notify: (text) => notify(text),
    onOutput(listener) {
      const stopListening = host.onOutput?.(listener);
      listeners.add(listener);
      return () => {
        stopListening?.();
        listeners.delete(listener);
      };
    },
    [DIVERT](chunk, take) {
      for (const listener of listeners) listener(chunk);
      notify = take;
      return () => {
        notify = host.notify;
      };
    },
  };
}

export const divertNotices = (host: DivertibleHost): DivertNotices | undefined => host[DIVERT];

/** Lets the pager keep `host.notify` off its screen. Spinners take their host long before the command is known. */
export const notices: Middleware = {
  name: 'pager:notices',
  passive: true,
  first: true,
  run: (request, next) => (isOnProcess(request) ? next({ host: divertible(request.host) }) : next()),
};

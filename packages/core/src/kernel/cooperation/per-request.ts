import type { CliRequest } from '../contract/request.js';

/**
 * Makes a function that gives each request its own state, from `create`. The state stays the same however
 * `next(changes)` changes the request. A dispatched request has its own.
 */
export function perRequest<State extends object>(create: () => State): (request: CliRequest) => State {
  // `next` never replaces `onClose`, so that function stands for the request.
  const states = new WeakMap<CliRequest['onClose'], State>();
  return ({ onClose }) => {
    if (!states.has(onClose)) states.set(onClose, create());
    return states.get(onClose) as State;
  };
}

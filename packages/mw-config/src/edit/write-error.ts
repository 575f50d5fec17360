import type { Fault } from '../messages.js';

/** A file cannot be changed. Like a system error it has a `code`, and the caller puts that into words. */
export class WriteError extends Error {
  constructor(readonly code: Fault) {
    super(code);
  }
}

import type { DispatchInit, Terminal } from './request.js';
import type { Write } from './response.js';

/** The parts of `process` that a scope replaces. Any that you leave out work as they do outside the scope. */
export interface ProcessHandlers {
  /** Gets what is written to `console`, `process.stdout`, `process.stderr`, and descriptors 1 and 2. */
  readonly write?: Write;
  /** Says whether that output takes colour, and whether its streams are terminals. */
  readonly terminal?: Terminal;
  /** Gives the stream that stands in for `process.stdin`. */
  readonly stdin?: () => unknown;
  /** Called for the first `process.exit()`. That call then throws, and what the scope prints later is dropped. */
  readonly onExit?: (exitCode: number) => void;
  /**
   * Called when code goes on after that throw: it prints, exits again, or has not let the throw out by the time that the
   * event loop has turned.
   */
  readonly onGoingOn?: (how: 'print' | 'exit' | 'catch') => void;
  /** Gets an unhandled rejection, or a throw in a timer or a listener. */
  readonly onError?: (error: unknown) => void;
}

/** Gives the code that runs in it its own `console`, streams and exit code. `scopeProcess` makes one. */
export interface ProcessScope {
  /** Runs `work`, and all that it starts, in the scope. */
  readonly run: <T>(work: () => T) => T;
  /** Runs `work` outside this scope, in the context that made it. */
  readonly outside: <T>(work: () => T) => T;
  /**
   * Returns the `process.exitCode` that the scope's code has set, or 0. It stops redirecting the streams, unless
   * `keepStreams` is set. `onExit` and `onError` are still called for code that keeps running.
   */
  readonly close: (settings?: { readonly keepStreams?: boolean }) => number;
}

/** What `dispatchContained` takes: the request to dispatch, and where its output goes. */
export interface ContainedInit extends Omit<DispatchInit, 'onStart'> {
  /** Reads the response. */
  readonly write: Write;
  /** Gives the stream that stands in for `process.stdin`. Without it, that is the process's own. */
  readonly processStdin?: (() => unknown) | undefined;
  /** Gets the report of an error that its code raises after the request has ended. */
  readonly onLateError: (report: string) => void;
}

import type { RawTerminal } from '@conrack/core';
import { evaluate, type LineOutcome } from '../line/evaluate.js';
import { type ParsedLine, parseLine } from '../line/parse-line.js';
import type { Session } from '../session.js';
import { openCommandStdin } from './command-stdin.js';

/** Stands for a line that was cancelled before its command was found. */
const NOT_PARSED: ParsedLine = { words: [], openQuote: undefined, hasComment: false, target: undefined };

/** Runs one typed line. Ctrl-C cancels it, and a second Ctrl-C stops waiting for its clean-up. */
export async function runCancellableLine(
  session: Session,
  terminal: RawTerminal,
  text: string,
): Promise<{ readonly parsed: ParsedLine; readonly outcome: LineOutcome }> {
  const { request } = session;
  const cancel = new AbortController();
  const end = new AbortController();
  let parsed = NOT_PARSED;
  let stopWaiting: () => void;
  const abandoned = new Promise<LineOutcome>((resolve) => {
    stopWaiting = () => resolve({ exitCode: 130, error: cancel.signal.reason });
  });

  function onInterrupt(): void {
    const isRepeated = cancel.signal.aborted;
    cancel.abort(new DOMException('Interrupted by SIGINT', 'AbortError'));
    // Until the command has been found, which may mean loading it, there is nothing to clean up.
    if (isRepeated || parsed === NOT_PARSED) stopWaiting();
  }

  async function run(): Promise<LineOutcome> {
    parsed = await parseLine(text, request);
    cancel.signal.throwIfAborted();
    const controls = { cancelled: cancel.signal, ended: end.signal, onInterrupt };
    const { stdin, host, write } = openCommandStdin(session, terminal, controls);
    return evaluate({ ...session, write }, { text, parsed, signal: cancel.signal, stdin, host });
  }

  const releaseInterrupt = request.host.onInterrupt?.(onInterrupt);
  try {
    const outcome = await Promise.race([run(), abandoned]);
    return { parsed, outcome };
  } finally {
    releaseInterrupt?.();
    end.abort();
  }
}

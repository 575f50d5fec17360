import type { RawTerminal } from '@conrack/core';
import { ContinuedLine } from '../line/continued-line.js';
import { evaluate, type LineOutcome } from '../line/evaluate.js';
import { type ParsedLine, parseLine } from '../line/parse-line.js';
import type { Session } from '../session.js';
import { openCommandStdin } from './command-stdin.js';
import { readLine } from './line-editor.js';

/** Stands for a line that was cancelled before its command was found. */
const NOT_PARSED: ParsedLine = { words: [], openQuote: undefined, hasComment: false, target: undefined };

/** Asks for the lines that continue this one. False if the person gives up. */
async function readContinuation(session: Session, terminal: RawTerminal, line: ContinuedLine): Promise<boolean> {
  const { signal, host } = session.request;
  const settings = { prompt: session.messages.continuationPrompt, signal, onInterrupt: host.onInterrupt };
  // A word that ends in an escaped space, as Tab may leave it, continues nothing.
  while (line.backslash && (line.backslash.isSure || line.text.endsWith('\\'))) {
    const entry = await readLine(terminal, settings);
    if (entry.kind !== 'line') return false;
    line.add(entry.text);
  }
  return true;
}

/** Runs one typed line. Ctrl-C cancels it, and a second Ctrl-C stops waiting for its clean-up. */
export async function runCancellableLine(
  session: Session,
  terminal: RawTerminal,
  typed: string,
): Promise<{ readonly text: string; readonly parsed: ParsedLine; readonly outcome: LineOutcome }> {
  const { request } = session;
  const cancel = new AbortController();
  const end = new AbortController();
  let text = typed;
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
    const line = new ContinuedLine(text, parsed, request);
    const isWhole = await readContinuation(session, terminal, line);
    if (line.text !== text) {
      text = line.text;
      parsed = await parseLine(text, request);
    }
    if (!isWhole) return { exitCode: 130, builtIn: 'refusal' };
    const controls = { cancelled: cancel.signal, ended: end.signal, onInterrupt };
    const { stdin, host, write } = openCommandStdin(session, terminal, controls);
    return evaluate({ ...session, write }, { text, parsed, signal: cancel.signal, stdin, host });
  }

  const releaseInterrupt = request.host.onInterrupt?.(onInterrupt);
  try {
    const outcome = await Promise.race([run(), abandoned]);
    return { text, parsed, outcome };
  } finally {
    releaseInterrupt?.();
    end.abort();
  }
}

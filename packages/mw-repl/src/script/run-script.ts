import { Readable } from 'node:stream';
import type { Outcome } from '@conrack/core';
import { evaluate, refuseLine } from '../line/evaluate.js';
import { parseLine } from '../line/parse-line.js';
import type { Session } from '../session.js';
import { MAX_LINE_MB, scriptLines } from './script-lines.js';

/** Each command gets an empty stdin, since the real one holds the rest of the script. */
function emptyStdin(): { readonly stdin: string; readonly processStdin: () => Readable } {
  let stream: Readable | undefined;
  function processStdin(): Readable {
    stream ??= Readable.from([]);
    return stream;
  }
  return { stdin: '', processStdin };
}

/** Runs each line of stdin as it arrives. Ends with the code given to `exit`, or else as the first failed line did. */
export async function runScript(session: Session): Promise<Outcome> {
  const { request, messages } = session;
  let firstFailure: Outcome | undefined;
  let lineNumber = 0;
  for await (const line of scriptLines(request.stdin)) {
    request.signal.throwIfAborted();
    lineNumber++;
    if (line.kind !== 'text') {
      const problem = line.kind === 'too-long' ? messages.lineTooLong(MAX_LINE_MB) : messages.notText;
      const { exitCode } = await refuseLine(session, problem, lineNumber);
      // What follows cannot be trusted to be commands either.
      return firstFailure ?? { exitCode };
    }
    const { text } = line;
    const parsed = await parseLine(text, request);
    const { exitCode, error, builtIn } = await evaluate(session, { text, parsed, lineNumber, ...emptyStdin() });
    if (builtIn === 'exit') {
      if (exitCode) return { ...firstFailure, exitCode };
      break;
    }
    if (exitCode) firstFailure ??= { exitCode, error };
  }
  return firstFailure ?? { exitCode: 0 };
}

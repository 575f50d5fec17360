import { Readable } from 'node:stream';
import { type Outcome, UsageError, type Write } from '@conrack/core';
import { printable } from '@conrack/core/text';
import { holdsSecret } from '../history/secrets.js';
import { evaluate, type LineOutcome, refuseLine } from '../line/evaluate.js';
import type { ParsedLine } from '../line/parse-line.js';
import type { Session } from '../session.js';
import { scriptCommands } from './script-commands.js';

/** Each command gets an empty stdin, since the real one holds the rest of the script. */
function emptyStdin(): { readonly stdin: string; readonly processStdin: () => Readable } {
  let stream: Readable | undefined;
  function processStdin(): Readable {
    stream ??= Readable.from([]);
    return stream;
  }
  return { stdin: '', processStdin };
}

/** Runs a line, and puts its number into each message that starts with the app's name, or else into one of its own. */
async function runLine(session: Session, text: string, parsed: ParsedLine, lineNumber: number): Promise<LineOutcome> {
  const { request, messages } = session;
  const prefix = `${request.app.name}: `;
  let isPlaced = false;

  function place(line: string): string {
    if (!line.startsWith(prefix)) return line;
    isPlaced = true;
    return prefix + messages.atLine(lineNumber, line.slice(prefix.length));
  }

  const write: Write = (chunk) => {
    const { stream, data } = chunk;
    if (stream !== 'stderr' || typeof data !== 'string') return session.write(chunk);
    return session.write({ stream, data: data.split('\n').map(place).join('\n') });
  };

  const outcome = await evaluate({ ...session, write }, { text, parsed, lineNumber, ...emptyStdin() });
  if (outcome.exitCode && !isPlaced && outcome.builtIn !== 'exit') {
    await write({ stream: 'stderr', data: `${prefix}${printable(messages.failed(outcome.exitCode))}\n` });
  }
  return outcome;
}

/** Whether the next line may be a secret, or the rest of one. It would be shown as an unknown command. */
function leavesSecretOpen(parsed: ParsedLine, { error }: Outcome): boolean {
  const lacksValue = error instanceof UsageError && error.issues.some(({ code }) => code === 'missing-value');
  return (lacksValue || !!parsed.openQuote) && holdsSecret(parsed) === 'yes';
}

/** Runs each line of stdin as it arrives. Ends with the code given to `exit`, or else as the first failed line did. */
export async function runScript(session: Session): Promise<Outcome> {
  const { request, messages } = session;
  let firstFailure: Outcome | undefined;
  for await (const command of scriptCommands(session)) {
    request.signal.throwIfAborted();
    const { lineNumber } = command;
    if ('problem' in command) {
      const { exitCode } = await refuseLine(session, messages.atLine(lineNumber, command.problem));
      // What follows cannot be trusted to be whole commands either.
      return firstFailure ?? { exitCode };
    }
    const { text, parsed } = command;
    const outcome = await runLine(session, text, parsed, lineNumber);
    const { exitCode, error, builtIn } = outcome;
    if (builtIn === 'exit') {
      if (exitCode) return { ...firstFailure, exitCode };
      break;
    }
    if (exitCode) firstFailure ??= { exitCode, error };
    if (parsed.doubt === 'comment-after-backslash') break;
    if (leavesSecretOpen(parsed, outcome)) {
      await refuseLine(session, messages.atLine(lineNumber, messages.unfinishedSecret));
      break;
    }
  }
  return firstFailure ?? { exitCode: 0 };
}

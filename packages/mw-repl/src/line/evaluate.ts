import { dispatchContained, type Outcome } from '@conrack/core';
import { printable } from '@conrack/core/text';
import type { Session } from '../session.js';
import { commandList, listedCommands } from './built-ins.js';
import type { ParsedLine } from './parse-line.js';

/** One line to run, with the surroundings that its command gets. */
interface Line extends Pick<Parameters<typeof dispatchContained>[1], 'signal' | 'stdin' | 'host' | 'processStdin'> {
  /** Its place in a script. */
  readonly lineNumber?: number;
  readonly text: string;
  readonly parsed: ParsedLine;
}

/** How a line ended. */
export interface LineOutcome extends Outcome {
  /** The REPL answered by itself. */
  readonly builtIn?: 'exit' | 'help' | 'refusal';
}

/** Reports a mistake in a line that never reaches the app. */
export async function refuseLine({ request, write }: Session, problem: string): Promise<LineOutcome> {
  await write({ stream: 'stderr', data: `${request.app.name}: ${printable(problem)}\n` });
  return { exitCode: 2, builtIn: 'refusal' };
}

/** The code that the words after `exit` ask for, or undefined if they are not a code. */
function exitCodeIn(words: readonly string[]): number | undefined {
  const [word = '0'] = words;
  const isValid = words.length <= 1 && /^\d{1,3}$/.test(word) && Number(word) <= 255;
  return isValid ? Number(word) : undefined;
}

/** Whether the REPL answers `help` with its own list, given the words after it. Otherwise the help middleware does. */
function wantsCommandList(session: Session, words: readonly string[]): boolean {
  if (!session.builtIns.hasHelpCommand) return true;
  // An app with no commands of its own is better explained by its options.
  return !words.length && listedCommands(session).length > 0;
}

async function dispatchLine(session: Session, line: Line, args: readonly string[]): Promise<Outcome> {
  const { request, write, messages, notifyLate } = session;
  const { text, parsed: _parsed, lineNumber, ...surroundings } = line;
  const heading = (): string => (lineNumber ? messages.atLine(lineNumber, messages.lateError) : messages.lateError);
  const onLateError = (report: string): void => notifyLate(`${request.app.name}: ${heading()}\n${report}`);
  const init = { ...surroundings, args, line: text, inherit: true, write, onLateError };
  const outcome = await dispatchContained(request, init);
  // The line takes a failure of the REPL's own output for its own. Writing once more brings it here, to end the loop.
  await write({ stream: 'stdout', data: '' });
  return outcome;
}

/** Answers one of the REPL's own words, or sends the line through the app. The line's errors are shown, not thrown. */
export async function evaluate(session: Session, line: Line): Promise<LineOutcome> {
  const { write, messages, builtIns } = session;
  const { words, openQuote, doubt } = line.parsed;
  const [first, ...rest] = words;
  if (first === undefined) return { exitCode: 0 };
  if (doubt === 'curly-quote') return refuseLine(session, messages.curlyQuote);
  if (doubt) return refuseLine(session, messages.commentAfterBackslash);
  if (openQuote) return refuseLine(session, messages.unclosedQuote(openQuote));

  if (builtIns.exit.includes(first)) {
    const exitCode = exitCodeIn(rest);
    if (exitCode === undefined) return refuseLine(session, messages.badExitCode);
    return { exitCode, builtIn: 'exit' };
  }
  if (builtIns.help.includes(first)) {
    if (!wantsCommandList(session, rest)) return dispatchLine(session, line, ['help', ...rest]);
    await write({ stream: 'stdout', data: commandList(session) });
    return { exitCode: 0, builtIn: 'help' };
  }
  return dispatchLine(session, line, words);
}

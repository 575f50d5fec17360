import { ContinuedLine } from '../line/continued-line.js';
import { type ParsedLine, parseLine } from '../line/parse-line.js';
import type { Session } from '../session.js';
import { MAX_LINE_MB, scriptLines } from './script-lines.js';

/** A command of a script and the line that it starts on, or the problem that ends the script there. */
type ScriptCommand =
  | { readonly lineNumber: number; readonly text: string; readonly parsed: ParsedLine }
  | { readonly lineNumber: number; readonly problem: string };

/** What becomes of a line that ends in a backslash, given the next line, which is empty at the end of the script. */
function judgeBackslash({ backslash }: ContinuedLine, next: string): 'continues' | 'stays' | 'dangles' | 'unclear' {
  const hasWords = backslash?.openQuote ? next !== '' : /^[ \t]*[^ \t#]/.test(next);
  if (backslash?.isSure) return hasWords ? 'continues' : 'dangles';
  if (!hasWords) return next.trim() ? 'unclear' : 'stays';
  return /^[ \t-]/.test(next) ? 'continues' : 'unclear';
}

/** The commands of a script as they arrive, each with the lines that continue it. */
export async function* scriptCommands({ request, messages }: Session): AsyncGenerator<ScriptCommand> {
  const { app, host, stdin } = request;
  const tooLong = messages.lineTooLong(MAX_LINE_MB);
  let open: { readonly line: ContinuedLine; readonly lineNumber: number } | undefined;
  let lineNumber = 0;
  let hasWarned = false;

  /** Gives the command that this line completes, if it does. */
  async function take(text: string): Promise<ScriptCommand | undefined> {
    if (!open) {
      const parsed = await parseLine(text, request);
      const line = new ContinuedLine(text, parsed, request);
      if (!line.backslash) return { lineNumber, text, parsed };
      open = { line, lineNumber };
      return undefined;
    }
    const { line, lineNumber: firstNumber } = open;
    const verdict = judgeBackslash(line, text);
    if (verdict === 'dangles') return { lineNumber: lineNumber - 1, problem: messages.nothingContinues };
    if (verdict === 'unclear') return { lineNumber: lineNumber - 1, problem: messages.unclearBackslash };
    if (verdict === 'continues') {
      line.add(text);
      if (line.text.length > MAX_LINE_MB * 2 ** 20) return { lineNumber: firstNumber, problem: tooLong };
      if (line.backslash) return undefined;
    }
    open = undefined;
    return { lineNumber: firstNumber, text: line.text, parsed: await parseLine(line.text, request) };
  }

  for await (const line of scriptLines(stdin)) {
    lineNumber++;
    if (line.kind !== 'text') {
      yield { lineNumber, problem: line.kind === 'too-long' ? tooLong : messages.notText };
      return;
    }
    if (line.mayBeMisread && !hasWarned) {
      host.notify(`${app.name}: ${messages.atLine(lineNumber, messages.otherCodePage)}\n`);
      hasWarned = true;
    }
    const command = await take(line.text);
    if (command) yield command;
  }
  lineNumber++;
  const last = open && (await take(''));
  if (last) yield last;
}

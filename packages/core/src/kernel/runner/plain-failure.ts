// Core's own wording of an error.
import { printable, printableLines, quote } from '../../text/printable.js';
import type { CommandView } from '../contract/declarations.js';
import { ContractError, UsageError } from '../contract/errors.js';
import type { CliRequest, Issue } from '../contract/request.js';
import type { Failure } from '../contract/services.js';
import { causeChain, hintOf, messageOf } from '../contract/thrown.js';

type Paint = (style: keyof typeof STYLES, text: string) => string;

const STYLES = { label: '1;31', fault: '33', suggestion: '32', hint: '1;36' };

const inColor: Paint = (style, text) => `\x1b[${STYLES[style]}m${text}\x1b[0m`;

function exitCodeOf(error: unknown): number {
  const { exitCode } = Object(error);
  return Number.isInteger(exitCode) && exitCode > 0 && exitCode < 256 ? exitCode : 1;
}

const BUG_NAMES = ['TypeError', 'ReferenceError', 'RangeError', 'SyntaxError', 'AssertionError'];

/** The language throws these for a mistake in code. One with a cause or an exit code was thrown on purpose. */
const isBug = (error: unknown): boolean =>
  error instanceof Error && BUG_NAMES.includes(error.name) && !('cause' in error || 'exitCode' in error);

function bugNote({ package: info }: CommandView, withStack: boolean): string {
  const address = typeof info?.bugs === 'string' ? info.bugs : (info?.bugs?.url ?? info?.bugs?.email);
  const report = address ? `Please report it to ${printable(address)}\n` : '';
  if (!withStack) return `This looks like a bug. Set CONRACK_DEBUG=1 to see its stack.\n${report}`;
  return report && `This looks like a bug. ${report}`;
}

/** An issue's message, in which the word at fault and the suggestion stand out. */
function issueText({ message, value, option }: Issue, paint: Paint): string {
  const text = printable(message).replace(/(?<=did you mean )'.+?'(?=\?)/, (word) => paint('suggestion', word));
  const quoted = [value, option].filter((word) => typeof word === 'string').map(quote);
  const fault = quoted.find((word) => text.includes(word));
  return fault ? text.replace(fault, () => paint('fault', fault)) : text;
}

/** Each problem of a usage error on a line, or else the message and its causes. Then any hint. */
export function plainFailure(error: unknown, { app, env, terminal }: CliRequest, isVerbose = false): Failure {
  const withStack = isVerbose || env.CONRACK_DEBUG === '1';
  const paint: Paint = terminal.stderrColor ? inColor : (_style, text) => text;
  const label = paint('label', `${app.name}:`);
  const advice = hintOf(error);
  const hint = advice ? `${paint('hint', 'hint:')} ${printableLines(advice).trimEnd()}\n` : '';
  const failure = { error, exitCode: exitCodeOf(error), withStack };
  if (error instanceof UsageError) {
    return { ...failure, text: error.issues.map((issue) => `${label} ${issueText(issue, paint)}\n`).join('') + hint };
  }
  const chain = causeChain(error);
  const shown = chain.map((each) =>
    printableLines(String((withStack && Object(each).stack) || messageOf(each))).trimEnd(),
  );
  const kind = error instanceof ContractError && !withStack ? 'ContractError: ' : '';
  const note = !advice && chain.some(isBug) ? bugNote(app, withStack) : '';
  return { ...failure, text: `${label} ${kind}${shown.join('\n  caused by: ')}\n${hint}${note}` };
}

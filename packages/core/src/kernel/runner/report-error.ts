import { printable, printableLines } from '../../text/printable.js';
import { ContractError, UsageError } from '../contract/errors.js';
import type { CliRequest, Env } from '../contract/request.js';
import type { Failure } from '../contract/services.js';
import { causeChain, messageOf } from '../contract/thrown.js';
import { formatOf } from '../released.js';

function exitCodeOf(error: unknown): number {
  const { exitCode } = Object(error);
  return Number.isInteger(exitCode) && exitCode > 0 && exitCode < 256 ? exitCode : 1;
}

const BUG_NAMES = ['TypeError', 'ReferenceError', 'RangeError', 'SyntaxError', 'AssertionError'];

/** The language throws these for a mistake in code. One with a cause or an exit code was thrown on purpose. */
const isBug = (error: unknown): boolean =>
  error instanceof Error && BUG_NAMES.includes(error.name) && !('cause' in error || 'exitCode' in error);

/** Core's own wording: each problem of a usage error on a line, or else the message and its causes. */
export function plainFailure(error: unknown, name: string, env: Env): Failure {
  const withStack = env.CONRACK_DEBUG === '1';
  const exitCode = exitCodeOf(error);
  if (error instanceof UsageError) {
    return { error, exitCode, text: error.issues.map(({ message }) => `${name}: ${printable(message)}\n`).join('') };
  }
  const chain = causeChain(error);
  const shown = chain.map((each) =>
    printableLines(String((withStack && Object(each).stack) || messageOf(each))).trimEnd(),
  );
  const kind = error instanceof ContractError && !withStack ? 'ContractError: ' : '';
  const hint = !withStack && chain.some(isBug) ? 'This looks like a bug. Set CONRACK_DEBUG=1 to see its stack.\n' : '';
  return { error, exitCode, text: `${name}: ${kind}${shown.join('\n  caused by: ')}\n${hint}` };
}

/** Asks for the words of an error: the request's formatter, then the stack's formatters, then the rest, innermost first. */
export async function reportError(error: unknown, request: CliRequest): Promise<Failure> {
  const plain = (thrown: unknown): Failure => plainFailure(thrown, request.app.name, request.env);
  const failure = plain(error);
  const stack = request.command.stack
    .toReversed()
    .sort((one, other) => Number(!formatOf(one)) - Number(!formatOf(other)));
  try {
    for (const renderer of [request.formatter, ...stack.map((each) => each.services)]) {
      const text = await renderer?.renderError?.(failure, request);
      if (typeof text === 'string') return { ...failure, text: !text || text.endsWith('\n') ? text : `${text}\n` };
    }
    return failure;
  } catch (cause) {
    return { ...failure, text: failure.text + plain(new Error('renderError failed', { cause })).text };
  }
}

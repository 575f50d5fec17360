import type { CliRequest } from '../contract/request.js';
import type { Failure } from '../contract/services.js';
import { formatOf } from '../released.js';
import { plainFailure } from './plain-failure.js';

/** Asks for the words of an error: the request's formatter, then the stack's formatters, then the rest, innermost first. */
export async function reportError(error: unknown, request: CliRequest): Promise<Failure> {
  const isVerbose = (await request.verbosity?.().catch(() => undefined)) === 'verbose';
  const plain = (thrown: unknown): Failure => plainFailure(thrown, request, isVerbose);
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

import type { CliRequest, DeclaredOption, RawValue, Syntax } from '@conrack/core';
import { promptLayer } from './when-to-ask.js';

/** One value that a `complete` function offers. */
export interface Suggestion {
  readonly value: string;
  readonly description?: string | undefined;
}

/**
 * What an option's `complete` function offers, given the answers so far. There is nothing if it fails, as for want of a
 * network, since the person can still type a value.
 */
export async function candidatesOf(
  { spec }: DeclaredOption,
  request: CliRequest,
  syntax: Syntax,
  answers: Record<string, RawValue>,
): Promise<Suggestion[]> {
  const { complete, secret, dictionary } = spec;
  if (typeof complete !== 'function' || secret || dictionary) return [];
  const { app, command, inputs, cwd, env, signal } = request;
  try {
    const parsed = await syntax.parse(command, { inputs: [...inputs, promptLayer(answers)], cwd, env, request });
    const options = { ...parsed.options, ...request.options };
    const offered = await complete({ app, command, options, cwd, env, signal, word: '' });
    return offered.map((candidate) => (typeof candidate === 'string' ? { value: candidate } : candidate));
  } catch {
    return [];
  }
}

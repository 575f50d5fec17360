import { type JsonError, parseJson as parseWith } from '@conrack/core/files';
import { jsonMistake } from '../mistakes/json-mistakes.js';
import { BadTextError, MAX_DEPTH, MAX_VALUES, mistakeError, syntaxError } from '../read/bad-text.js';
import { EMPTY, type Tree } from '../read/tree.js';

/** Throws a `BadTextError`. */
export function parseJson(text: string): Tree {
  try {
    return parseWith(text, { maxDepth: MAX_DEPTH, maxValues: MAX_VALUES }) ?? EMPTY;
  } catch (error) {
    const { problem, line } = error as JsonError;
    if (problem === 'too-deep' || problem === 'too-many') throw new BadTextError(problem, line);
    if (problem === 'comment') throw syntaxError('a comment is never closed', line);
    throw problem ? mistakeError(jsonMistake(error as JsonError), line) : error;
  }
}

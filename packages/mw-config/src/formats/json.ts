import { type JsonError, parseJson as parseWith } from '@conrack/core/files';
import { jsonMistake } from '../mistakes/json-mistakes.js';
import { BadTextError, MAX_DEPTH, MAX_VALUES, mistakeError, syntaxError } from '../read/bad-text.js';
import { EMPTY, type Scalar, type Tree } from '../read/tree.js';

function scalar(text: string, written: string): Scalar {
  const isBare = written[0] !== '"';
  return written.includes('\\') ? { kind: 'scalar', text, isBare, written } : { kind: 'scalar', text, isBare };
}

/** Throws a `BadTextError`. */
export function parseJson(text: string): Tree {
  try {
    const tree = parseWith<Tree>(text, {
      scalar,
      list: (items) => ({ kind: 'list', items }),
      mapping: (entries) => ({ kind: 'mapping', entries }),
      maxDepth: MAX_DEPTH,
      maxValues: MAX_VALUES,
    });
    return tree ?? EMPTY;
  } catch (error) {
    const { problem, line } = error as JsonError;
    if (problem === 'too-deep' || problem === 'too-many') throw new BadTextError(problem, line);
    if (problem === 'comment') throw syntaxError('a comment is never closed', line);
    throw problem ? mistakeError(jsonMistake(error as JsonError), line) : error;
  }
}

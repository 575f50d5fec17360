import { parse, TomlError } from 'smol-toml';
import { type BadTextError, slipError, syntaxError } from '../read/bad-text.js';
import type { Tree } from '../read/tree.js';
import { errorPlace } from '../slips/error-place.js';
import { tomlSlip } from '../slips/toml-slips.js';
import { annotate, treeOfAnnotated } from './toml-annotations.js';

function badText({ message, line, column }: TomlError, text: string): BadTextError {
  const [reason = ''] = message.replace(/^[^:]*: /, '').split('\n', 1);
  let lineStart = 0;
  for (let passed = 1; passed < line; passed++) lineStart = text.indexOf('\n', lineStart) + 1;
  const slip = tomlSlip(errorPlace(text, lineStart + column - 1, reason));
  return slip ? slipError(slip, line) : syntaxError(reason, line);
}

/** Reads TOML. Throws a `BadTextError`. */
export function parseToml(text: string): Tree {
  const annotated = annotate(`${text}\n`);
  try {
    // The text as written decides what is valid, and where an error is.
    parse(text, { integersAsBigInt: 'asNeeded' });
    return treeOfAnnotated(parse(annotated), text);
  } catch (error) {
    throw error instanceof TomlError ? badText(error, text) : error;
  }
}

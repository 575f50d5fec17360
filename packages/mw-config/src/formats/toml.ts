import { parse, TomlError } from 'smol-toml';
import { errorPlace } from '../mistakes/mistake.js';
import { tomlMistake } from '../mistakes/toml-mistakes.js';
import { type BadTextError, mistakeError, syntaxError } from '../read/bad-text.js';
import type { Tree } from '../read/tree.js';
import { annotate, treeOfAnnotated } from './toml-annotations.js';

function badText({ message, line, column }: TomlError, text: string): BadTextError {
  const [reason = ''] = message.replace(/^[^:]*: /, '').split('\n', 1);
  let lineStart = 0;
  for (let passed = 1; passed < line; passed++) lineStart = text.indexOf('\n', lineStart) + 1;
  const mistake = tomlMistake(errorPlace(text, lineStart + column - 1, reason));
  return mistake ? mistakeError(mistake, line) : syntaxError(reason, line);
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

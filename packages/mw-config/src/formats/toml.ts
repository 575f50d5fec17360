import { parse, TomlError } from 'smol-toml';
import { syntaxError } from '../read/bad-text.js';
import type { Tree } from '../read/tree.js';
import { annotate, treeOfAnnotated } from './toml-annotations.js';

/** Reads TOML. Throws a `BadTextError`. */
export function parseToml(text: string): Tree {
  const annotated = annotate(`${text}\n`);
  try {
    // The text as written decides what is valid, and where an error is.
    parse(text, { integersAsBigInt: 'asNeeded' });
    return treeOfAnnotated(parse(annotated));
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    throw syntaxError(error.message.replace(/^[^:]*: /, ''), error.line);
  }
}

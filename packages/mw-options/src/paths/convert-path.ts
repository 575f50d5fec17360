import { ContractError, type OptionDeclaration } from '@conrack/core';
import { messagesOf } from '../messages/labels.js';
import type { Grammar } from '../spelling/dialects.js';
import { type PathFault, type PathType, pathFault, Refusal } from '../values/refusal.js';
import { absolutePath, isWindows, type Surroundings } from './absolute-path.js';

/** The paths that one item of a list stands for. */
export class Matches {
  constructor(readonly paths: readonly string[]) {}
}

const refuse = (grammar: Grammar, fault: PathFault): Refusal => new Refusal(messagesOf(grammar).badPath({ fault }));

function checked(grammar: Grammar, type: PathType, path: string): string | Refusal {
  const fault = pathFault(type, path);
  return fault ? refuse(grammar, fault) : path;
}

/** A pattern that matches nothing stays as it is, as in a POSIX shell. */
async function expanded(grammar: Grammar, type: PathType, pattern: string): Promise<Matches | string | Refusal> {
  const paths = (await import('./wildcards.js')).expandWildcards(pattern, type);
  return paths.length ? new Matches(paths) : checked(grammar, type, pattern);
}

/** An absolute path, `-`, or a `Refusal`. Windows shells leave wildcards to the program, so there it may be `Matches`. */
export function convertPath(
  grammar: Grammar,
  spec: OptionDeclaration,
  text: string,
  surroundings: Surroundings,
): unknown {
  const type = spec.type as PathType;
  if (!globalThis.process?.getBuiltinModule) throw new ContractError(`type '${type}': there is no file system here`);
  if (text === '-' && type !== 'directory') return text;
  if (!text || text.includes('\0')) return refuse(grammar, 'malformed');
  const path = absolutePath(text, surroundings);
  // A `?` straight after two backslashes starts a long path.
  const isPattern = spec.multiple && isWindows() && /[*?]/.test(text.replace(/^\\\\\?/, ''));
  return isPattern ? expanded(grammar, type, path) : checked(grammar, type, path);
}

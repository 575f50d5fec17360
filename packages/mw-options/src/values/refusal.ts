import { messagesOf } from '../messages/labels.js';
import type { Grammar } from '../spelling/dialects.js';

/** Why an item gives no value. */
export class Refusal {
  constructor(
    readonly reason: string,
    readonly suggestion?: string | undefined,
  ) {}

  static ofType(grammar: Grammar, type: 'entry' | 'single' | 'valid'): Refusal {
    const messages = messagesOf(grammar);
    return new Refusal(messages.expected({ what: messages.type({ type }) }));
  }
}

/** A refusal in the words of the author's function or schema, which may quote the item. */
export class OwnRefusal extends Refusal {}

export type PathType = 'path' | 'file' | 'directory';

/** Why a path is refused. */
export type PathFault = 'malformed' | 'no-file' | 'no-directory' | 'not-a-file' | 'not-a-directory' | 'unreachable';

/** What keeps an absolute path from being of this type. Whatever is no directory is a file, so a pipe is one. */
export function pathFault(type: PathType, path: string): PathFault | undefined {
  if (type === 'path') return undefined;
  // Asking about a Windows pipe connects to it, which would use up its one reader's turn.
  if (path.startsWith('\\\\.\\')) return type === 'file' ? undefined : 'not-a-directory';
  try {
    const isDirectory = process.getBuiltinModule('node:fs').statSync(path).isDirectory();
    return isDirectory === (type === 'directory') ? undefined : `not-a-${type}`;
  } catch (error) {
    const { code } = error as { code?: string };
    return code === 'ENOENT' || code === 'ENOTDIR' || code === 'ENAMETOOLONG' ? `no-${type}` : 'unreachable';
  }
}

import { createReadStream } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { decodeText } from '@conrack/core/files';
import { type Fault, faultOf } from '../messages.js';

/** An argument file that has been found. */
export interface ArgumentFile {
  /** What messages call it. */
  readonly path: string;
  /** The same whichever name it was reached by. */
  readonly identity: string;
  /** Where the files that it names are looked for. A pipe, as in `@<(command)`, has no folder of its own. */
  readonly folder: string | undefined;
  /** In bytes. A pipe or a device has none to ask for. */
  readonly size: number | undefined;
}

/** A file cannot be read. The caller words it, since only it knows whether the name may be shown. */
export class UnreadableFileError extends Error {
  constructor(readonly fault: Fault) {
    super(fault);
  }
}

function throwUnreadable(error: unknown): never {
  throw new UnreadableFileError(faultOf(error));
}

/** Finds out what is at a path, without opening it. */
export async function findFile(path: string): Promise<ArgumentFile> {
  const stats = await stat(path).catch(throwUnreadable);
  if (!stats.isFile()) return { path, identity: path, folder: undefined, size: undefined };
  const identity = await realpath(path).catch(() => path);
  return { path, identity, folder: dirname(identity), size: stats.size };
}

/** A file's text, and how many bytes it took. */
export async function readFile(file: ArgumentFile, maxBytes: number): Promise<{ text: string; size: number }> {
  if (file.size !== undefined && file.size > maxBytes) throw new UnreadableFileError('too-large');
  // The read stops one byte past the limit, since a pipe or a device may have no end.
  const bytes = Buffer.concat(await createReadStream(file.path, { end: maxBytes }).toArray().catch(throwUnreadable));
  if (bytes.length > maxBytes) throw new UnreadableFileError('too-large');
  const text = decodeText(bytes);
  if (text === undefined) throw new UnreadableFileError('not-text');
  return { text, size: bytes.length };
}

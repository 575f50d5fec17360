import { realpath, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { CliRequest } from '@conrack/core';
import { decodeText, findMisreadLine, readBytes } from '@conrack/core/files';
import { MAX_BYTES } from '../format/files.js';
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
  const stats = await stat(path, { bigint: true }).catch(throwUnreadable);
  if (!stats.isFile()) return { path, identity: path, folder: undefined, size: undefined };
  const identity = await realpath(path).catch(() => path);
  return { path, identity, folder: dirname(identity), size: Number(stats.size) };
}

/** What a file holds. */
interface Contents {
  readonly text: string;
  /** In bytes. */
  readonly size: number;
  /** The first line that seems to be in another code page than it was read in. */
  readonly misreadLine: number | undefined;
}

export async function readFile(request: CliRequest, file: ArgumentFile, maxBytes: number): Promise<Contents> {
  const { path, size } = file;
  if (size !== undefined && size > maxBytes) throw new UnreadableFileError('too-large');
  const bytes = await readBytes(request, path, MAX_BYTES).catch(throwUnreadable);
  if (bytes.length > maxBytes) throw new UnreadableFileError('too-large');
  const text = decodeText(bytes);
  if (text === undefined) throw new UnreadableFileError('not-text');
  return { text, size: bytes.length, misreadLine: findMisreadLine(bytes) };
}

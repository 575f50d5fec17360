import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import type { CliRequest } from '@conrack/core';
import { MAX_BYTES } from './limits.js';

/** What each pipe held, by its path, for each request that no other has dispatched. */
const pipesOfRuns = new WeakMap<object, Map<string, Promise<Buffer>>>();

function pipesOf(request: CliRequest): Map<string, Promise<Buffer>> {
  if (request.parent) return pipesOf(request.parent);
  // Each `next(changes)` makes a new request object, but all of them have the one `onClose`.
  const pipes = pipesOfRuns.get(request.onClose) ?? new Map();
  pipesOfRuns.set(request.onClose, pipes);
  return pipes;
}

/** The read stops just past the limit, since a pipe or a device may have no end. */
async function readUpToLimit(path: string): Promise<Buffer> {
  return Buffer.concat(await createReadStream(path, { end: MAX_BYTES }).toArray());
}

/** A file's bytes. A pipe can be read only once, so what it held is kept for the later lines or calls of a session. */
export async function readBytes(request: CliRequest, path: string): Promise<Buffer> {
  const stats = await stat(path, { bigint: true });
  if (stats.isFile() || stats.isDirectory()) return readUpToLimit(path);
  const pipes = pipesOf(request);
  const bytes = pipes.get(path) ?? readUpToLimit(path);
  pipes.set(path, bytes);
  return bytes;
}

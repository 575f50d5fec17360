import { createReadStream } from 'node:fs';
import { type CliRequest, perRequest } from '@conrack/core';
import { MAX_BYTES } from '../format/limits.js';

/** What each pipe held, for the request at the top of a session. */
const pipesOf = perRequest((): Record<string, Promise<Buffer>> => ({}));

/** The read stops one byte past the limit, since a pipe or a device may have no end. */
export async function readUpToLimit(path: string): Promise<Buffer> {
  return Buffer.concat(await createReadStream(path, { end: MAX_BYTES }).toArray());
}

/** Reads a pipe, or gives what it held when this run or an earlier line of its session drained it. */
export function readOnce(request: CliRequest, path: string): Promise<Buffer> {
  if (request.parent) return readOnce(request.parent, path);
  const pipes = pipesOf(request);
  pipes[path] ??= readUpToLimit(path);
  return pipes[path];
}

import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { type CliRequest, perRequest } from '@conrack/core';
import { MAX_BYTES } from './limits.js';

/** What each pipe held, by its path, for each request that no other has dispatched. */
const pipesOfRun = perRequest(() => new Map<string, Promise<Buffer>>());

const pipesOf = (request: CliRequest): Map<string, Promise<Buffer>> =>
  request.parent ? pipesOf(request.parent) : pipesOfRun(request);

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

import { createReadStream } from 'node:fs';
import type { CliRequest } from '@conrack/core';
import { MAX_BYTES } from '../format/limits.js';

/** What each pipe held, by the request at the top of a session. All versions of a request share its `onClose`. */
const sessions = new WeakMap<CliRequest['onClose'], Record<string, Promise<Buffer>>>();

/** The read stops one byte past the limit, since a pipe or a device may have no end. */
export async function readUpToLimit(path: string): Promise<Buffer> {
  return Buffer.concat(await createReadStream(path, { end: MAX_BYTES }).toArray());
}

/** Reads a pipe, or gives what it held when this run or an earlier line of its session drained it. */
export function readOnce({ parent, onClose }: CliRequest, path: string): Promise<Buffer> {
  if (parent) return readOnce(parent, path);
  const pipes = sessions.get(onClose) ?? {};
  sessions.set(onClose, pipes);
  pipes[path] ??= readUpToLimit(path);
  return pipes[path];
}

import type { CliRequest } from '../kernel/contract/request.js';
import { perRequest } from '../kernel/cooperation/per-request.js';

/** What each pipe held, by its path, for each request that no other has dispatched. */
const pipesOf = /* @__PURE__ */ perRequest((): Record<string, Promise<Uint8Array>> => ({}));

/**
 * A file's bytes, up to one more than `maxBytes`, since a pipe or a device may have no end. A pipe can be read only once,
 * so what it held is kept for the requests that the same run dispatches.
 */
export async function readBytes(request: CliRequest, path: string, maxBytes: number): Promise<Uint8Array> {
  if (request.parent) return readBytes(request.parent, path, maxBytes);
  const { createReadStream, promises } = globalThis.process.getBuiltinModule('fs');
  const read = async (): Promise<Uint8Array> =>
    Buffer.concat(await createReadStream(path, { end: maxBytes }).toArray());
  const stats = await promises.stat(path, { bigint: true });
  if (stats.isFile() || stats.isDirectory()) return read();
  const pipes = pipesOf(request);
  pipes[path] ??= read();
  return pipes[path];
}

import { ContractError } from '../contract/errors.js';
import type { Chunk, CliResponse, Outcome, Write } from '../contract/response.js';

export function mapChunks(
  response: CliResponse,
  change: (chunk: Chunk) => Chunk | undefined,
  write: Write,
): Promise<Outcome> {
  return response.pipe((chunk) => {
    // A dropped chunk goes on as an empty one: a write that throws is how a body learns that it must stop.
    const changed = (chunk.data.length ? change(chunk) : chunk) ?? { stream: chunk.stream, data: '' };
    if (changed.data?.length === undefined || (changed.stream !== 'stdout' && changed.stream !== 'stderr')) {
      throw new ContractError('map() got a bad chunk back; return { stream, data } or undefined, and no promise');
    }
    return write(changed);
  });
}

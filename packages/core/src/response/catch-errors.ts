import type { CliResponse, Outcome, Write } from '../contract/response.js';

/** Catches what the body throws, but not a failure of the reader, which the body only passes back. */
export async function catchErrors(
  response: CliResponse,
  recover: (error: unknown) => Promise<CliResponse>,
  write: Write,
): Promise<Outcome> {
  let hasReaderFailed = false;
  const fail = (error: unknown): never => {
    hasReaderFailed = true;
    throw error;
  };
  try {
    return await response.pipe((chunk) => {
      try {
        const room = write(chunk);
        return room ? room.then(undefined, fail) : undefined;
      } catch (error) {
        return fail(error);
      }
    });
  } catch (error) {
    if (hasReaderFailed) throw error;
    return (await recover(error)).pipe(write);
  }
}

import { readerOf, withReader } from '../contract/data.js';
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
  const watchedWrite: Write = (chunk) => {
    try {
      const wait = write(chunk);
      return wait ? wait.then(undefined, fail) : undefined;
    } catch (error) {
      return fail(error);
    }
  };
  try {
    return await response.pipe(withReader(watchedWrite, readerOf(write)));
  } catch (error) {
    if (hasReaderFailed) throw error;
    return (await recover(error)).pipe(write);
  }
}

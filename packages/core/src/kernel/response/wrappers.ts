import { concatBytes, splitByteLines, toBytes } from '../../text/bytes.js';
import { readerOf, withReader } from '../contract/data.js';
import { ContractError } from '../contract/errors.js';
import type { Chunk, CliResponse, Outcome, Write } from '../contract/response.js';
import { keepExitCode } from './closed-pipe.js';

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

type Piece = string | Uint8Array;

const LINE_FEED = 10;

// Made on first use, since making one costs start-up time.
let decoder: InstanceType<typeof TextDecoder> | undefined;

function join(pieces: readonly Piece[]): Piece {
  if (pieces.length === 1) return pieces[0] as Piece;
  if (pieces.every((piece) => typeof piece === 'string')) return pieces.join('');
  return concatBytes(pieces.map(toBytes));
}

/** The text of the bytes, or the bytes themselves where they are not UTF-8. */
function textIfValid(piece: Piece): Piece {
  if (typeof piece === 'string') return piece;
  decoder ??= new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  try {
    return decoder.decode(piece);
  } catch {
    return piece;
  }
}

function changeText(text: string, change: (line: string) => string | undefined): string {
  let changed = '';
  for (let start = 0; start < text.length; ) {
    const feed = text.indexOf('\n', start);
    const next = feed < 0 ? text.length : feed + 1;
    let end = feed < 0 ? next : feed;
    if (feed > start && text[feed - 1] === '\r') end--;
    const line = change(text.slice(start, end));
    if (typeof line === 'string') changed += line + text.slice(end, next);
    else if (line !== undefined) {
      throw new ContractError(`mapLines() got ${typeof line} back; return a string or undefined, and no promise`);
    }
    start = next;
  }
  return changed;
}

/** Changes whole lines. One that is not UTF-8 passes as it is, so binary output is never corrupted by decoding. */
function changeLines(lines: Piece, change: (line: string) => string | undefined): Piece {
  const whole = textIfValid(lines);
  if (typeof whole === 'string') return changeText(whole, change);
  const each = splitByteLines(whole).map(textIfValid);
  return join(each.map((line) => (typeof line === 'string' ? changeText(line, change) : line)));
}

async function writeLastLine(chunk: Chunk, write: Write, outcome: Outcome | undefined): Promise<void> {
  try {
    await write(chunk);
  } catch (error) {
    throw keepExitCode(error, outcome?.exitCode ?? 0);
  }
}

export async function mapLines(
  response: CliResponse,
  change: (line: string) => string | undefined,
  write: Write,
): Promise<Outcome> {
  /** The start of a line whose end has not come yet. */
  let held: Piece[] = [];
  const release = (end: Piece): Piece => {
    const lines = held.length ? join([...held, end]) : end;
    held = [];
    return changeLines(lines, change);
  };

  let outcome: Outcome | undefined;
  try {
    outcome = await response.pipe((chunk) => {
      const { stream, data } = chunk;
      if (stream !== 'stdout') return write(chunk);
      const isText = typeof data === 'string';
      const cut = (isText ? data.lastIndexOf('\n') : data.lastIndexOf(LINE_FEED)) + 1;
      const changed = cut ? release(isText ? data.slice(0, cut) : data.subarray(0, cut)) : '';
      // Bytes are copied, since their producer may fill the same buffer again.
      if (cut < data.length) held.push(isText ? data.slice(cut) : new Uint8Array(data.subarray(cut)));
      return write({ stream, data: changed, logged: chunk.logged });
    });
    return outcome;
  } finally {
    if (held.length) await writeLastLine({ stream: 'stdout', data: release('') }, write, outcome);
  }
}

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

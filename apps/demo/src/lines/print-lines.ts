import type { CliRequest, Reply } from '@conrack/core';
import { decodeText } from '@conrack/core/files';
import { printable } from '@conrack/core/text';
import { failureReply } from '../files/failures.js';
import { locateAll } from '../files/paths.js';
import { asUtf8, CR, chunksOf, LF } from '../files/read-bytes.js';
import type { Range } from './line-range.js';

interface LinesOptions {
  readonly files: readonly string[];
  readonly range: Range | undefined;
  readonly pattern: RegExp | undefined;
  readonly ignoreCase: boolean;
  readonly number: boolean;
}

/** The bytes of a range of lines, ending in a newline. No line is held, and nothing past the range is read. */
async function* linesInRange(source: AsyncIterable<Buffer>, { first, last }: Range): AsyncGenerator<Buffer> {
  let lineNumber = 1;
  let isMidLine = false;

  /** Counts on to the line `wanted`, and gives the place where it starts, or else the chunk's end. */
  function skipTo(wanted: number, chunk: Buffer, from: number): number {
    let at = from;
    while (lineNumber < wanted) {
      const ending = chunk.indexOf(LF, at);
      if (ending < 0) return chunk.length;
      at = ending + 1;
      lineNumber++;
    }
    return at;
  }

  for await (const chunk of source) {
    const start = skipTo(first, chunk, 0);
    const end = last === Infinity ? chunk.length : skipTo(last + 1, chunk, start);
    if (start < end) {
      isMidLine = chunk[end - 1] !== LF;
      yield chunk.subarray(start, end);
    }
    if (lineNumber > last) return;
  }
  if (isMidLine) yield Buffer.of(LF);
}

/** A line's text for matching, less its ending. It is printed as the bytes that it was. */
function textOf(line: Buffer): string {
  const endingLength = line.at(-2) === CR ? 2 : 1;
  const bytes = line.subarray(0, -endingLength);
  const text = bytes.toString();
  const mayNotBeUtf8 = text.includes('\ufffd');
  return mayNotBeUtf8 ? (decodeText(bytes) ?? text) : text;
}

/** Keeps the lines that match, each after its label. */
async function* matchingLines(
  source: AsyncIterable<Buffer>,
  firstNumber: number,
  pattern: RegExp | undefined,
  labelOf: (lineNumber: number) => string,
): AsyncGenerator<Buffer> {
  let lineNumber = firstNumber;
  /** The start of a line that goes on in a later chunk. */
  let held: Buffer[] = [];
  for await (const chunk of source) {
    const kept: Buffer[] = [];
    let start = 0;
    for (let ending = chunk.indexOf(LF); ending >= 0; ending = chunk.indexOf(LF, start)) {
      const piece = chunk.subarray(start, ending + 1);
      const line = held.length ? Buffer.concat([...held, piece]) : piece;
      if (!pattern || pattern.test(textOf(line))) kept.push(Buffer.from(labelOf(lineNumber)), line);
      held = [];
      start = ending + 1;
      lineNumber++;
    }
    if (start < chunk.length) held.push(Buffer.from(chunk.subarray(start)));
    yield Buffer.concat(kept);
  }
}

/** The body of `peek lines`. */
export async function* printLines(
  { cwd, env, stdin }: CliRequest,
  options: LinesOptions,
): Extract<Reply, AsyncIterable<unknown>> {
  const { range = { first: 1, last: Infinity }, ignoreCase, number: isNumbered } = options;
  const pattern = options.pattern && ignoreCase ? new RegExp(options.pattern, 'i') : options.pattern;
  const files = await locateAll(options.files.length ? options.files : ['-'], { cwd, env });
  for (const { name, path } of files) {
    const fileLabel = files.length > 1 ? `${printable(name)}:` : '';
    const labelOf = (lineNumber: number): string => (isNumbered ? `${fileLabel}${lineNumber}:` : fileLabel);
    try {
      const source = name === '-' ? stdin : chunksOf(path);
      const lines = linesInRange(asUtf8(source), range);
      yield* pattern || isNumbered ? matchingLines(lines, range.first, pattern, labelOf) : lines;
    } catch (error) {
      yield failureReply(name, error);
    }
  }
}

import type { Data } from '../kernel/contract/data.js';
import type { Chunk } from '../kernel/contract/response.js';
import { concatBytes, splitByteLines, toBytes } from '../text/bytes.js';
import { withoutCodes } from '../text/printable.js';
import { toData } from './to-data.js';

const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

const plainLine = (line: string): string => withoutCodes(line.replace(/\r?\n?$/, ''));

/** A line's text or, where it is not UTF-8, its bytes. */
function decodeLine(bytes: Uint8Array): Data {
  try {
    return plainLine(strictUtf8.decode(bytes));
  } catch {
    return toData(bytes.at(-1) === 10 ? bytes.subarray(0, -1) : bytes);
  }
}

/** The lines of some output, without terminal codes, as data shows them where there is no value. */
export function linesOf(pieces: readonly Chunk['data'][]): Data[] {
  const isText = pieces.every((piece) => typeof piece === 'string');
  if (isText)
    return (
      pieces
        .join('')
        .match(/[^\n]*\n|[^\n]+/g)
        ?.map(plainLine) ?? []
    );
  return splitByteLines(concatBytes(pieces.map(toBytes))).map(decodeLine);
}

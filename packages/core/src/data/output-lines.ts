import type { Chunk } from '../kernel/contract/response.js';
import { toBytes } from '../text/bytes.js';
import { withoutCodes } from '../text/printable.js';

/** A line's text or, where it is not UTF-8, its bytes. */
type Line = string | { readonly base64: string };

function splitLines(text: string): string[] {
  const lines = text.split('\n');
  return lines.at(-1) === '' ? lines.slice(0, -1) : lines;
}

const plainLine = (line: string): string => withoutCodes(line.endsWith('\r') ? line.slice(0, -1) : line);

/** Bytes as a string with one character for each, which is how `btoa` takes them. */
function toByteString(piece: Chunk['data']): string {
  return Array.from(toBytes(piece), (byte) => String.fromCharCode(byte)).join('');
}

const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

function decodeLine(byteString: string): Line {
  const bytes = Uint8Array.from(byteString, (character) => character.charCodeAt(0));
  try {
    return plainLine(strictUtf8.decode(bytes));
  } catch {
    return { base64: btoa(byteString) };
  }
}

/** The lines of some output, without terminal codes, as data shows them where there is no value. */
export function linesOf(pieces: readonly Chunk['data'][]): Line[] {
  const isText = pieces.every((piece) => typeof piece === 'string');
  if (isText) return splitLines(pieces.join('')).map(plainLine);
  return splitLines(pieces.map(toByteString).join('')).map(decodeLine);
}

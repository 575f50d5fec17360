import { decodeStrictly, markedUtf16, type Utf16, unmarkedUtf16 } from '../files/unicode.js';
import { decodeWindows1252, indexOfForeignText } from '../files/windows-1252.js';
import { concatBytes, splitByteLines } from '../text/bytes.js';

/** The reasons why the text may not be what its writer meant. */
const WARNINGS = {
  damaged: 'stdin is binary, damaged or in an unknown encoding, so some of it was not read as text; send it as UTF-8',
  'code-page': 'stdin is not all UTF-8 and was read as Windows-1252, so some letters may be wrong; send it as UTF-8',
  'maybe-utf-16': 'stdin was read as UTF-8 with NUL characters; if it is UTF-16, start it with a byte-order mark',
};

type Doubt = keyof typeof WARNINGS;

/** Gives the text of the next bytes as far as it is known, and with no bytes whatever is left. */
type Decoder = (bytes?: Uint8Array) => string;

const LF = 10;

/** How much of a long first line is looked at to tell UTF-16. */
const SAMPLE_BYTES = 256;

/** A line that is longer than this is decoded in parts. */
const HELD_BYTES = 65_536;

function utf16Decoder(encoding: Utf16, onDoubt: (doubt: Doubt) => void): Decoder {
  const decoder = new TextDecoder(encoding);
  return (bytes) => {
    const text = decoder.decode(bytes, { stream: !!bytes });
    if (text.includes('\ufffd') || text.includes('\0')) onDoubt('damaged');
    return text;
  };
}

/** Where a part of a long line can end without cutting a UTF-8 character, which has four bytes at most. */
function lastCharacterStart(bytes: Uint8Array): number {
  const start = bytes.findLastIndex((byte) => byte < 0x80 || byte >= 0xc0);
  return Math.max(start, bytes.length - 4);
}

/** U+FFFD may be in the input itself, where its first byte is 0xEF. Only then is the slow check needed. */
function isSoundUtf8(bytes: Uint8Array, text: string): boolean {
  if (!text.includes('\ufffd')) return true;
  return bytes.includes(0xef) && decodeStrictly('utf-8', bytes) !== undefined;
}

/** Reads UTF-8 or Windows-1252. It judges whole lines, so that the result does not depend on how the bytes arrive. */
function lineDecoder(onDoubt: (doubt: Doubt) => void): Decoder {
  const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });
  let held: Uint8Array[] = [];
  let heldSize = 0;
  let hasUtf8 = false;
  let hasCodePage = false;

  function decodeBrokenLine(line: Uint8Array, asUtf8: string): string {
    const text = decodeWindows1252(line);
    const isForeign = indexOfForeignText(text) >= 0;
    // biome-ignore lint/suspicious/noControlCharactersInRegex: these are the marks of binary data
    const isBinary = /[\0-\x08\x0e-\x19]/.test(text);
    const hasSoundLetters = /[\x80-\ufffc]/.test(asUtf8);
    if (hasUtf8 || isBinary || (isForeign && hasSoundLetters)) {
      onDoubt('damaged');
      return asUtf8;
    }
    if (isForeign) onDoubt('code-page');
    hasCodePage = true;
    return text;
  }

  function decodeLines(bytes: Uint8Array): string {
    const text = utf8.decode(bytes);
    if (isSoundUtf8(bytes, text)) {
      hasUtf8 ||= text.length < bytes.length;
      if (hasUtf8 && hasCodePage) onDoubt('code-page');
      return text;
    }
    const lines = splitByteLines(bytes);
    return lines.length > 1 ? lines.map(decodeLines).join('') : decodeBrokenLine(bytes, text);
  }

  return (bytes) => {
    if (!bytes) return decodeLines(concatBytes(held));
    heldSize += bytes.length;
    if (heldSize < HELD_BYTES && !bytes.includes(LF)) {
      // A copy, since the source may fill its buffer again.
      held.push(new Uint8Array(bytes));
      return '';
    }
    const all = concatBytes([...held, bytes]);
    const end = all.lastIndexOf(LF) + 1 || lastCharacterStart(all);
    held = [all.subarray(end)];
    heldSize = all.length - end;
    return decodeLines(all.subarray(0, end));
  };
}

/** How many bytes tell the encoding: those of the first line that is not empty, so that a typed one need not wait. */
function sampleSize(head: Uint8Array): number {
  const size = head.subarray(0, SAMPLE_BYTES).indexOf(LF, 1) + 1 || SAMPLE_BYTES;
  const needsOtherHalf = size % 2 === 1 && head.subarray(0, size).includes(0);
  return needsOtherHalf ? size + 1 : size;
}

function decoderFor(head: Uint8Array, onDoubt: (doubt: Doubt) => void): Decoder {
  const marked = markedUtf16(head);
  if (marked) return utf16Decoder(marked, onDoubt);
  const sample = head.subarray(0, sampleSize(head));
  const unmarked = unmarkedUtf16(sample);
  if (unmarked) {
    // Short items with a NUL after each, as `find -print0` writes them, leave the same zero bytes.
    const text = new TextDecoder(unmarked).decode(sample);
    if (/\n|[ -~]{12}/.test(text) || decodeStrictly('utf-8', sample) === undefined) {
      return utf16Decoder(unmarked, onDoubt);
    }
    if (/[ -~]{4}/.test(text)) onDoubt('maybe-utf-16');
  }
  return lineDecoder(onDoubt);
}

/** The text of UTF-8, UTF-16 or Windows-1252 as it arrives. It never refuses: what cannot be read becomes U+FFFD. */
export async function* decodeStdin(
  source: AsyncIterable<Uint8Array>,
  warn: (message: string) => void,
): AsyncGenerator<string> {
  let head: Uint8Array = new Uint8Array();
  let decode: Decoder | undefined;
  /** What the decoder's first text starts with that is not to be given: marks, or a line break given already. */
  let skipped: RegExp | undefined = /^\ufeff+/;
  let hasWarned = false;

  function onDoubt(doubt: Doubt): void {
    if (!hasWarned) warn(WARNINGS[doubt]);
    hasWarned = true;
  }

  function withoutStart(text: string): string {
    if (!skipped || !text) return text;
    const rest = text.replace(skipped, '');
    skipped = undefined;
    return rest;
  }

  for await (const piece of source) {
    if (decode) {
      yield withoutStart(decode(piece));
      continue;
    }
    // An empty first line is the same in every encoding, and tells none.
    if (!head.length && piece[0] === LF) {
      skipped = /^\n/;
      yield '\n';
    }
    head = concatBytes([head, piece]);
    if (head.length < sampleSize(head)) continue;
    decode = decoderFor(head, onDoubt);
    yield withoutStart(decode(head));
  }
  if (!decode) {
    decode = decoderFor(head, onDoubt);
    yield withoutStart(decode(head));
  }
  yield withoutStart(decode());
}

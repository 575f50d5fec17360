import { decodeText, findMisreadLine } from '@conrack/core/files';

type Decoder = InstanceType<typeof TextDecoder>;

/** UTF-16 starts with its mark, or with an ASCII character and so a zero byte. */
function utf16DecoderFor([first, second]: Uint8Array): Decoder | undefined {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return new TextDecoder('utf-16le');
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return new TextDecoder('utf-16be');
  return undefined;
}

/** Turns UTF-16, as PowerShell writes it, into UTF-8, so that lines can be found byte by byte. Leaves other bytes be. */
async function* convertUtf16(source: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  /** What has come so far, while that is too little to tell the encoding. */
  let undecided: Uint8Array | undefined = new Uint8Array();
  let decoder: Decoder | undefined;
  for await (let piece of source) {
    if (undecided) {
      undecided = Buffer.concat([undecided, piece]);
      if (undecided.length < 2) continue;
      decoder = utf16DecoderFor(undecided);
      piece = undecided;
      undecided = undefined;
    }
    yield decoder ? Buffer.from(decoder.decode(piece, { stream: true })) : piece;
  }
  if (undecided) yield undecided;
  // Half a character is left of a file that was cut short. A NUL, which no text has, keeps its last line from running.
  if (decoder?.decode()) yield Uint8Array.of(0);
}

/** The longest line that is read. Input with no line ending must not fill the memory. */
export const MAX_LINE_MB = 128;

const NUL = 0;
const LF = 10;
const CR = 13;

/** A line, or why it cannot be read. */
type ScriptLine =
  | { readonly kind: 'text'; readonly text: string; readonly mayBeMisread: boolean }
  | { readonly kind: 'not-text' | 'too-long' };

/** The bytes of a line whose ending has not come yet. */
class PendingLine {
  #pieces: Uint8Array[] = [];
  #size = 0;

  get isEmpty(): boolean {
    return this.#size === 0;
  }

  get isTooLong(): boolean {
    return this.#size > MAX_LINE_MB * 2 ** 20;
  }

  add(bytes: Uint8Array): void {
    // A copy, since the source may fill its buffer again.
    this.#pieces.push(Buffer.from(bytes));
    this.#size += bytes.length;
  }

  /** Gives the line, and starts the next. */
  take(): ScriptLine {
    const { isTooLong } = this;
    const pieces = this.#pieces;
    this.#pieces = [];
    this.#size = 0;
    if (isTooLong) return { kind: 'too-long' };
    const bytes = Buffer.concat(pieces);
    const text = decodeText(bytes);
    if (text === undefined) return { kind: 'not-text' };
    return { kind: 'text', text, mayBeMisread: findMisreadLine(bytes) !== undefined };
  }
}

/** The place of the next line ending or NUL, or else the end. */
function nextBreak(bytes: Uint8Array, from: number): number {
  let at = from;
  while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR && bytes[at] !== NUL) at++;
  return at;
}

/** The lines of a script as they arrive, in any of the encodings and line endings that people save. */
export async function* scriptLines(source: AsyncIterable<Uint8Array>): AsyncGenerator<ScriptLine> {
  const pending = new PendingLine();
  let previousByte: number | undefined;

  for await (const piece of convertUtf16(source)) {
    let start = 0;
    for (let end = nextBreak(piece, start); end < piece.length; end = nextBreak(piece, start)) {
      const isRestOfCrLf = piece[end] === LF && (piece[end - 1] ?? previousByte) === CR;
      if (piece[end] === NUL) {
        yield { kind: 'not-text' };
      } else if (!isRestOfCrLf) {
        pending.add(piece.subarray(start, end));
        yield pending.take();
      }
      start = end + 1;
    }
    previousByte = piece.at(-1) ?? previousByte;
    pending.add(piece.subarray(start));
    if (pending.isTooLong) yield pending.take();
  }
  if (!pending.isEmpty) yield pending.take();
}

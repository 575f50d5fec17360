import { withoutCodes } from '@conrack/core/text';

/** In UTF-8, a character's first byte is followed by at most this many. */
const MAX_CONTINUATION_BYTES = 3;

const isContinuationByte = (byte: number | undefined): boolean => byte !== undefined && byte >= 0x80 && byte <= 0xbf;

/** The first `limit` bytes, less the part of a character that the cut goes through. */
function startOf(bytes: Buffer, limit: number): Buffer {
  let end = limit;
  while (limit - end < MAX_CONTINUATION_BYTES && end > 0 && isContinuationByte(bytes[end])) end--;
  return bytes.subarray(0, end);
}

/** The last `limit` bytes, less the part of a character that the cut goes through. */
function endOf(bytes: Buffer, limit: number): Buffer {
  const cut = bytes.length - limit;
  let start = cut;
  while (start - cut < MAX_CONTINUATION_BYTES && isContinuationByte(bytes[start])) start++;
  return bytes.subarray(start);
}

/** Keeps at most `limit` bytes of a stream: its start, or its end. */
export class LimitedOutput {
  /** All the bytes that were written, kept or not. */
  size = 0;
  readonly #limit: number;
  readonly #keep: 'start' | 'end';
  #pieces: Uint8Array[] = [];
  #heldSize = 0;

  constructor(limit: number, keep: 'start' | 'end') {
    this.#limit = limit;
    this.#keep = keep;
  }

  get isCut(): boolean {
    return this.size > this.#limit;
  }

  add(data: string | Uint8Array): void {
    const isWanted = this.#keep === 'end' || !this.isCut;
    this.size += Buffer.byteLength(data);
    if (!isWanted) return;
    // A copy, since a body may fill the same buffer again.
    const piece = Buffer.from(data);
    this.#pieces.push(piece);
    this.#heldSize += piece.length;
    if (this.#keep === 'end' && this.#heldSize > 2 * this.#limit) {
      this.#pieces = [Buffer.concat(this.#pieces).subarray(-this.#limit)];
      this.#heldSize = this.#limit;
    }
  }

  /** What was kept, as text with no terminal codes, nor the start of one that the cut goes through. */
  text(): string {
    return withoutCodes(this.bytes().toString()).replaceAll('\x1b', '');
  }

  /** What was kept. */
  bytes(): Buffer {
    const held = Buffer.concat(this.#pieces);
    if (!this.isCut) return held;
    return this.#keep === 'start' ? startOf(held, this.#limit) : endOf(held, this.#limit);
  }
}

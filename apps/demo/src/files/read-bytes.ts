import { open } from 'node:fs/promises';

export const LF = 10;
export const CR = 13;

const CHUNK_SIZE = 65_536;
const UTF8_MARK = Buffer.from('\ufeff');

/** A file's bytes through one buffer, so each chunk is valid only until the next is asked for. */
export async function* chunksOf(path: string): AsyncGenerator<Buffer> {
  const file = await open(path);
  try {
    const buffer = Buffer.allocUnsafe(CHUNK_SIZE);
    while (true) {
      const { bytesRead } = await file.read(buffer, 0, CHUNK_SIZE, null);
      if (!bytesRead) return;
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}

/** It starts with the mark that Notepad and PowerShell give UTF-16. */
export const isUtf16 = ([first, second]: Uint8Array): boolean =>
  (first === 0xff && second === 0xfe) || (first === 0xfe && second === 0xff);

const startsWithUtf8Mark = (bytes: Buffer): boolean => bytes.subarray(0, UTF8_MARK.length).equals(UTF8_MARK);

/** Turns marked UTF-16 into UTF-8 and drops a UTF-8 mark. Any other bytes pass as they are. No chunk is empty. */
export async function* asUtf8(source: AsyncIterable<Uint8Array>): AsyncGenerator<Buffer> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let isFirst = true;
  for await (const bytes of source) {
    let chunk = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    if (isFirst && isUtf16(chunk)) decoder = new TextDecoder(chunk[0] === 0xff ? 'utf-16le' : 'utf-16be');
    else if (isFirst && startsWithUtf8Mark(chunk)) chunk = chunk.subarray(UTF8_MARK.length);
    isFirst = false;
    if (decoder) chunk = Buffer.from(decoder.decode(chunk, { stream: true }));
    if (chunk.length) yield chunk;
  }
  const rest = decoder?.decode();
  if (rest) yield Buffer.from(rest);
}

type Decoder = InstanceType<typeof TextDecoder>;

/** UTF-16 starts with its mark, or with an ASCII character and so a zero byte. */
function utf16DecoderFor([first, second]: Uint8Array): Decoder | undefined {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return new TextDecoder('utf-16le');
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return new TextDecoder('utf-16be');
  return undefined;
}

/** Turns UTF-16, as PowerShell writes it, into UTF-8, so that lines can be found byte by byte. Leaves other bytes be. */
export async function* convertUtf16(source: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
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

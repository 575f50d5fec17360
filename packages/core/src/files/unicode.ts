/** The text, less a byte-order mark, or undefined where the bytes break the encoding. */
export function decodeStrictly(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

export type Utf16 = 'utf-16le' | 'utf-16be';

/** The kind of UTF-16 that a byte-order mark declares. */
export function markedUtf16([first, second]: Uint8Array): Utf16 | undefined {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : undefined;
}

/** The kind of UTF-16 that is suggested by the zero bytes which its ASCII characters leave. */
export function unmarkedUtf16(bytes: Uint8Array): Utf16 | undefined {
  const sample = bytes.subarray(0, 1024);
  const zeros = (parity: number): number => sample.filter((byte, index) => !byte && index % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (bytes.length % 2 || Math.abs(odd - even) * 8 <= sample.length) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

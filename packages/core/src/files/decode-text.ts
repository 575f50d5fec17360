// Some Node releases decode 'windows-1252' as Latin-1, which differs from it in just these 32 places.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** The byte order of UTF-16, from its mark or from the zero bytes that its ASCII characters leave. */
function utf16Order(bytes: Uint8Array): 'le' | 'be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'be';
  const sample = bytes.subarray(0, 1024);
  const zeros = (parity: number): number => sample.filter((byte, index) => !byte && index % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (bytes.length % 2 || Math.abs(odd - even) * 8 <= sample.length) return undefined;
  return odd > even ? 'le' : 'be';
}

function strictly(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** UTF-8 with a stray byte or two. Taking it for Windows-1252 would garble every letter that is sound. */
function isDamagedUtf8(bytes: Uint8Array): boolean {
  const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  let lead = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > 0x7f) lead += code === 0xfffd ? -1 : 1;
  }
  return lead > 0 || text[0] === '\ufeff';
}

function windows1252(bytes: Uint8Array): string {
  const wide = new Uint16Array(bytes).map((byte) =>
    byte >= 0x80 && byte < 0xa0 ? WINDOWS_1252.charCodeAt(byte - 0x80) : byte,
  );
  return new TextDecoder('utf-16le').decode(wide);
}

/**
 * The text of a file as people save it: UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252.
 * Undefined for what is not text: it holds a NUL, breaks the encoding that its mark declares, or is damaged UTF-8.
 */
export function decodeText(bytes: Uint8Array): string | undefined {
  const order = utf16Order(bytes);
  const text = order
    ? strictly(`utf-16${order}`, bytes)
    : (strictly('utf-8', bytes) ?? (isDamagedUtf8(bytes) ? undefined : windows1252(bytes)));
  // A tool that does not know of the first mark adds a second.
  return text?.includes('\0') ? undefined : text?.replace(/^\ufeff+/, '');
}

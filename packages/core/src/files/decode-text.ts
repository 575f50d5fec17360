import { decodeStrictly, markedUtf16, unmarkedUtf16 } from './unicode.js';
import { decodeWindows1252, indexOfForeignText } from './windows-1252.js';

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

const utf16Of = (bytes: Uint8Array): string | undefined => markedUtf16(bytes) ?? unmarkedUtf16(bytes);

/**
 * The text of a file as people save it: UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252.
 * Undefined for what is not text: it holds a NUL, breaks the encoding that its mark declares, or is damaged UTF-8.
 */
export function decodeText(bytes: Uint8Array): string | undefined {
  const utf16 = utf16Of(bytes);
  let text = decodeStrictly(utf16 ?? 'utf-8', bytes);
  if (text === undefined && !utf16 && !isDamagedUtf8(bytes)) text = decodeWindows1252(bytes);
  // A tool that does not know of the first mark adds a second.
  return text?.includes('\0') ? undefined : text?.replace(/^\ufeff+/, '');
}

/**
 * The number of the first line that `decodeText` has probably got wrong, because it reads the bytes as Windows-1252 and
 * they look like another code page. Undefined when there is no such line.
 */
export function findMisreadLine(bytes: Uint8Array): number | undefined {
  if (utf16Of(bytes) || decodeStrictly('utf-8', bytes) !== undefined) return undefined;
  const text = decodeWindows1252(bytes);
  const index = indexOfForeignText(text);
  if (index < 0) return undefined;
  let line = 1;
  for (let at = 0; at < index; at++) {
    if (text[at] === '\n' || (text[at] === '\r' && text[at + 1] !== '\n')) line++;
  }
  return line;
}

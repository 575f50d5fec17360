import { decodeText, findMisreadLine } from '@conrack/core/files';
import { WriteError } from './write-error.js';

function toWindows1252(text: string): Buffer {
  const byteOf = new Map<string | undefined, number>();
  for (let byte = 1; byte < 256; byte++) byteOf.set(decodeText(Uint8Array.of(byte)), byte);
  return Buffer.from(Array.from(text, (character) => byteOf.get(character) ?? 0));
}

/** Every encoding that `decodeText` reads. */
const ENCODERS: readonly ((text: string) => Buffer)[] = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(text, 'utf16le'),
  (text) => Buffer.from(text, 'utf16le').swap16(),
  toWindows1252,
];

/** Gives the lines before and after the change the endings that they had. */
function withLineEndings(text: string, original: string): string {
  const oldLines = original.split(/\r\n?|\n/);
  const endings = original.match(/\r\n?|\n/g) ?? [];
  const lines = text.split('\n');
  const shift = oldLines.length - lines.length;
  const firstChanged = lines.findIndex((line, index) => line !== oldLines[index]);
  const endingOf = (index: number): string =>
    endings[index < firstChanged ? index : index + shift] ?? endings[0] ?? '\n';
  return lines.map((line, index) => (index < lines.length - 1 ? line + endingOf(index) : line)).join('');
}

/** A file's new text, with the encoding, the byte-order mark and the line endings of its old bytes. */
export function encodeLike(oldBytes: Buffer, newText: string): Buffer {
  const original = decodeText(oldBytes) as string;
  const text = withLineEndings(newText, original);
  for (const encode of ENCODERS) {
    const mark = ['', '\ufeff', '\ufeff\ufeff'].find((each) => encode(each + original).equals(oldBytes));
    const bytes = mark === undefined ? undefined : encode(mark + text);
    if (bytes && decodeText(bytes) === text) return bytes;
  }
  // Windows-1252 lacks a character. UTF-8 has them all, but would garble for good what is really in another code page.
  if (findMisreadLine(oldBytes)) throw new WriteError('code-page');
  return Buffer.from(text);
}
